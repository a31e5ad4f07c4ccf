package io.softindex;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/**
 * Dependencies point one way: store, hash index and batches, records and areas, medium. The paper's
 * other sets stand on top, so the main path reads without them.
 */
class LayersTest {
  private static final String INTERNAL = "io.softindex.internal";
  private static final JavaClasses CODE = importMainCode();

  private static JavaClasses importMainCode() {
    // The rules need only the names of other classes, and reading the JDK's takes seconds.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .importUrl(SoftStore.class.getProtectionDomain().getCodeSource().getLocation());
  }

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("store")
        .definedBy(INTERNAL + ".store..")
        .layer("sets")
        .definedBy(INTERNAL + ".sets..")
        .layer("indexes")
        .definedBy(INTERNAL + ".hash..", INTERNAL + ".batch..")
        .layer("records")
        .definedBy(INTERNAL + ".record..", INTERNAL + ".area..")
        .layer("medium")
        .definedBy(INTERNAL + ".medium..")
        .whereLayer("sets")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("store")
        .mayOnlyBeAccessedByLayers("sets")
        .whereLayer("indexes")
        .mayOnlyBeAccessedByLayers("store")
        .whereLayer("records")
        .mayOnlyBeAccessedByLayers("sets", "store", "indexes")
        .whereLayer("medium")
        .mayNotAccessAnyLayer()
        .check(CODE);
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices().matching(INTERNAL + ".(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void onlyTheMediumMapsOrOpensFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + ".medium..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(MappedByteBuffer|FileChannel|RandomAccessFile|\\.Unsafe)")
        .check(CODE);
  }

  @Test
  void theIndexNeedsOnlyTheJdkAndSlf4j() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.softindex..",
            "java..",
            "jdk.nio.mapmode",
            "com.sun.management",
            "com.sun.nio.file",
            "org.slf4j..",
            "org.jspecify..")
        .check(CODE);
  }

  @Test
  void thePublicApiReturnsNothingInternal() {
    noMethods()
        .that()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage(INTERNAL + "..")
        .should()
        .haveRawReturnType(resideInAPackage(INTERNAL + ".."))
        .check(CODE);
  }
}
