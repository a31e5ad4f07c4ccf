package io.softindex.calcite;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: shell, embedded API, planner and operators, catalog, index API. */
class LayersTest {
  private static final String API = "io.softindex.calcite";
  private static final String INTERNAL = API + ".internal.";

  /** The packages under {@code internal}, from the top layer down. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("shell"),
          List.of("embedded", "provider"),
          List.of("compile", "direct"),
          List.of("plan", "syntax", "result", "ddl"),
          List.of("exec", "parser"),
          List.of("catalog"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.contains("/parser/Grammar")) // Generated, and huge.
          .importPackages(API);

  @Test
  void everyInternalPackageIsInALayer() {
    classes()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(CLASSES);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .check(CLASSES);
    }
    slices().matching(INTERNAL + "(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void belowTheResultsOnlyTheExceptionsOfThePublicApiAreKnown() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(List.of(List.of("plan", "syntax", "ddl", "exec", "parser", "catalog"))))
        .should()
        .dependOnClassesThat(resideInAPackage(API).and(not(assignableTo(Throwable.class))))
        .check(CLASSES);
  }

  @Test
  void onlyTheShellUsesTheShellAndItsLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "shell..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + "shell..", "picocli..", "org.jline..")
        .check(CLASSES);
  }

  @Test
  void theIndexIsUsedThroughItsPublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.softindex.internal..")
        .check(CLASSES);
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> INTERNAL + name + "..")
        .toArray(String[]::new);
  }
}
