package polder.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles two versions of a class, to show that the check tells a break from an addition. */
class ClassComparisonTest {
  @TempDir Path folder;

  private URLClassLoader compile(String pack, String source) throws IOException {
    Path classes = Files.createTempDirectory(folder, "version");
    Path file =
        Files.writeString(
            classes.resolve("A.java"), "package " + pack + "; import java.util.*; " + source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", "", "-d", "" + classes, "" + file))
        .isZero();
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
  }

  private List<String> breaks(String pack, String before, String after) throws IOException {
    try (var old = compile(pack, before);
        var now = compile(pack, after)) {
      return ClassComparison.breaks(
          new PublicClasses(old).describe(List.of(pack + ".A", pack + ".A$B")), now);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {} | class A {} | CLASS_REMOVED
          public class A { public enum B {} } | public class A {} | A$B: CLASS_REMOVED
          public class A {} | public final class A {} | CLASS_NOW_NOT_EXTENDABLE
          public class A { public void f() {} } | public class A { void f() {} } | f: METHOD_REMOVED
          public class A { public static void f() {} } | public class A { public void f() {} } | METHOD_NO_LONGER_STATIC
          public class A { public void f() {} } | public class A { public void f() throws Exception {} } | METHOD_NOW_THROWS
          public interface A { List<String> f(); } | public interface A { List<Long> f(); } | GENERICS_CHANGED
          public interface A { int f(); } | public interface A { long f(); } | RETURN_TYPE_CHANGED
          public interface A { void f(List<String> x); } | public interface A { void f(List<Long> x); } | GENERICS_CHANGED
          public interface A {} | public interface A { void f(); } | METHOD_ADDED_TO_INTERFACE
          public interface A {} | public interface A extends H {} interface H { void f(); } | METHOD_ADDED_TO_INTERFACE
          public interface A {} | public sealed interface A {} record H() implements A {} | CLASS_NOW_SEALED
          public record A(int x) {} | public record A(int x, int y) {} | CONSTRUCTOR_REMOVED
          public enum A { X, Y } | public enum A { X } | Y: FIELD_REMOVED
          public class A implements Cloneable {} | public class A {} | INTERFACE_REMOVED
          public class A extends H {} class H { public int x; } | public class A {} | x: FIELD_REMOVED
          """)
  void findsABreak(String before, String after, String expected) throws IOException {
    assertThat(breaks("polder.sample", before, after)).anyMatch(line -> line.contains(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A { void f() {} } | public class A { public void g() {} }
          public record A(int x) {} | public record A(int x, int y) { public A(int x) { this(x, 0); } }
          public class A { public void f() {} } | public class A extends H {} class H { public void f() {} }
          public class A implements H {} interface H {} | public class A {}
          public interface A {} | public interface A { default void f() {} }
          """)
  void allowsAdditionsAndHiddenChanges(String before, String after) throws IOException {
    assertThat(breaks("polder.sample", before, after)).isEmpty();
  }

  @Test
  void leavesInternalPackagesAlone() throws IOException {
    assertThat(breaks("polder.sample.internal", "public class A {}", "class A {}")).isEmpty();
  }
}
