package polder.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.file.PathUtils;

/** The record of the last release. {@code bin/record-release} runs this class to renew it. */
final class Release {
  static final String CLASSES = "classes.txt";

  /** Apart from the others, as the desktop can be built without Spark. */
  static final String SPARK_CLASSES = "spark-classes.txt";

  static final String FLAGS = "flags.txt";
  static final String ROUTES = "routes.txt";

  private Release() {}

  /** Writes the record of the jars on the class path into the folder that is named. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Path folder = Path.of(arguments[0]);
    var classes = new PublicClasses(Release.class.getClassLoader());
    List<String> desktop = classNames();
    List<String> spark = desktop.stream().filter(name -> name.startsWith("polder.spark.")).toList();
    desktop.removeAll(spark);
    write(folder.resolve(CLASSES), classes.describe(desktop));
    write(folder.resolve(SPARK_CLASSES), classes.describe(spark));
    write(folder.resolve(FLAGS), Flags.describe());
    Path scratch = Files.createTempDirectory("polder-routes");
    try {
      write(folder.resolve(ROUTES), Routes.describe(scratch));
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  static List<String> read(String name) throws IOException {
    try (InputStream input = requireNonNull(Release.class.getResourceAsStream(name), name)) {
      return new String(input.readAllBytes(), UTF_8).lines().toList();
    }
  }

  private static void write(Path file, List<String> lines) throws IOException {
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  static List<String> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> Files.exists(Path.of(entry)))
        .toList();
  }

  private static List<String> classNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (String entry : classPath()) {
      if (entry.endsWith(".jar")) {
        try (var jar = new ZipFile(entry)) {
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.startsWith("polder/") && name.endsWith(".class"))
              .forEach(name -> names.add(name.replaceFirst("\\.class$", "").replace('/', '.')));
        }
      }
    }
    return names;
  }
}
