package polder.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final int MOST_CLASSES = 20;

  /** Each class of the last release is a line that is not indented. */
  private static final Path RELEASED =
      Path.of("../compatibility/src/main/resources/polder/compatibility/classes.txt");

  private static final JavaClasses POLDER =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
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
        .resideOutsideOfPackages("polder.gl", "polder.gl.internal")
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

  @Test
  void packagesFormNoCycle() {
    slices().matching("polder.(**)").should().beFreeOfCycles().check(POLDER);
  }

  /** Released classes cannot move, so they do not count. */
  @Test
  void packagesAreSmall() throws IOException {
    Set<String> released =
        Files.readAllLines(RELEASED).stream()
            .filter(line -> !line.startsWith(" "))
            .map(line -> line.replaceFirst(".*? (polder\\.\\S+).*", "$1"))
            .collect(toSet());
    Map<String, List<String>> packages =
        POLDER.stream()
            .filter(JavaClass::isTopLevelClass)
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .filter(type -> !released.contains(type.getName()))
            .collect(
                groupingBy(JavaClass::getPackageName, mapping(JavaClass::getSimpleName, toList())));
    assertThat(packages)
        .isNotEmpty()
        .allSatisfy(
            (name, classes) -> assertThat(classes).as(name).hasSizeLessThanOrEqualTo(MOST_CLASSES));
  }
}
