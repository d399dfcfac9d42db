package polder.app.ui;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class WindowStructureTest {
  private static final JavaClasses WINDOW =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
          .importPackages("polder.app.ui");

  @Test
  void onlyDesktopNamesTheMainWindow() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Desktop.class, MainWindow.class)
        .should()
        .dependOnClassesThat(belongToAnyOf(MainWindow.class))
        .check(WINDOW);
  }

  @Test
  void onlyTheMainWindowNamesTheWorkbench() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(MainWindow.class, Workbench.class)
        .should()
        .dependOnClassesThat(belongToAnyOf(Workbench.class))
        .check(WINDOW);
  }

  @Test
  void everyPartLiesInThePackageOfItsSubject() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Desktop.class, MainWindow.class, Workbench.class)
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAPackage("polder.app.ui")
        .check(WINDOW);
  }
}
