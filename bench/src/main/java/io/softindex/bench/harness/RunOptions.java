package io.softindex.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the commands share: how long they run, and where their results go. */
public final class RunOptions {
  private final String pageName;
  private final List<String> sections;

  @Option(names = "--quick", description = "Fewer and shorter iterations, on data of full size.")
  private boolean quick;

  @Option(names = "--smoke", description = "Only show that everything runs, on little data.")
  private boolean smoke;

  @Option(
      names = "--publish",
      description = "Write the page and its charts to docs/, not to bench/target/results/.")
  private boolean publish;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Picocli reads it.
  private boolean help;

  /** Results go to these sections of {@code pageName.md}, and to a directory of that name. */
  public RunOptions(String pageName, String... sections) {
    this.pageName = pageName;
    this.sections = List.of(sections);
  }

  /** Runs a command, and ends the process with its status. */
  public static void execute(Callable<Integer> command, String[] args) {
    System.exit(
        new CommandLine(command)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, line, parsed) -> {
                  line.getErr().println(failure);
                  return CommandLine.ExitCode.SOFTWARE;
                })
            .execute(args));
  }

  /** Returns how much time the run may take. */
  public Form form() {
    return smoke ? Form.SMOKE : quick ? Form.QUICK : Form.FULL;
  }

  /** Returns what a reader of the figures should know of the run. */
  public String conditions() throws IOException {
    return "%s form, JDK %s, %s cores, %s"
        .formatted(
            form().name().toLowerCase(Locale.ROOT),
            System.getProperty("java.version"),
            Runtime.getRuntime().availableProcessors(),
            Files.getFileStore(Scratch.parent()).type());
  }

  /** Returns a runner that logs to {@code bench/target/jmh.log}. */
  public Jmh jmh() throws IOException {
    return new Jmh(Scratch.buildDirectory().resolve("jmh.log"));
  }

  /** Returns the directory for CSV files and charts, and creates it. */
  public Path directory() throws IOException {
    if (publish && smoke) {
      throw new IllegalArgumentException("the figures of --smoke mean nothing; drop --publish");
    }
    String parent = publish ? "../../docs" : smoke ? "smoke" : "results";
    return Files.createDirectories(
        Scratch.buildDirectory().resolve(parent).resolve(pageName).normalize());
  }

  /** Returns the page for the tables. One that is missing is created, with empty sections. */
  public Page page() throws IOException {
    Path file = directory().resolveSibling(pageName + ".md");
    if (!Files.exists(file)) {
      Files.writeString(
          file,
          sections.stream()
              .map(name -> "<!-- " + name + " -->\n<!-- /" + name + " -->\n")
              .collect(Collectors.joining("\n")));
    }
    return new Page(file);
  }
}
