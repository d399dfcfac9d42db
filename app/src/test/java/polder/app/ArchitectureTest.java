package polder.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses POLDER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("polder");

  @Test
  void onlyTheWindowTheMapAndTheViewNodeUseJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackages("polder.app.ui..", "polder.map..", "polder.gl.view..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javafx..")
        .check(POLDER);
  }

  @Test
  void onlyTheRendererUsesLwjgl() {
    noClasses()
        .that()
        .resideOutsideOfPackage("polder.gl")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.lwjgl..")
        .check(POLDER);
  }

  @Test
  void workDoesNotDependOnEitherInterface() {
    noClasses()
        .that()
        .resideInAPackage("polder.app.work..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("polder.app.ui..", "polder.app.cli..")
        .check(POLDER);
  }
}
