package io.softindex.bench.compare;

import io.softindex.bench.harness.Jmh;
import io.softindex.bench.harness.Page;
import io.softindex.bench.harness.RunOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The comparison with peers. A missed target is a result; only a failed benchmark is an error. */
@Command(
    name = "bench/compare",
    description = {
      "Measures soft-index beside its peers, prints each ratio beside its target, and draws charts.",
      "The groups that are run replace their earlier results; the others keep theirs."
    })
final class Compare implements Callable<Integer> {
  @Mixin private final RunOptions options = Report.options();

  @Parameters(paramLabel = "GROUP", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Group> groups = List.of(Group.values());

  public static void main(String[] args) {
    RunOptions.execute(new Compare(), args);
  }

  @Override
  public Integer call() throws IOException {
    Report report = new Report(options.directory());
    Page page = options.page();
    List<Group> failed = new ArrayList<>();
    try (Jmh jmh = options.jmh()) {
      Matches matches = new Matches(jmh, options.form());
      for (Group group : groups) {
        try {
          report.update(group, options.conditions(), matches.measure(group));
          System.out.println("\n" + report.section(group));
        } catch (IllegalStateException e) {
          System.err.println(e.getMessage());
          failed.add(group);
        }
      }
    }
    System.out.println(report.summary());
    page.replace(Report.COMPARISON, report.draw(page));
    System.out.println("Tables and charts: " + page.file());
    if (failed.isEmpty()) {
      return ExitCode.OK;
    }
    System.err.println("These groups failed, and keep any earlier results: " + failed);
    return ExitCode.SOFTWARE;
  }
}
