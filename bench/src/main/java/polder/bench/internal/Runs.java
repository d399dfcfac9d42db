package polder.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import polder.cloud.index.IndexCache;

/** What timed runs need: a folder, a command, a clock, and a summary of their times. */
public final class Runs {
  private Runs() {}

  public static double secondsSince(long start) {
    return Math.rint((System.nanoTime() - start) / 1e7) / 100;
  }

  /** A folder in the cache for a benchmark's files, which stay there to be looked at. */
  public static Path emptyFolder(String name) throws IOException {
    Path folder = IndexCache.folder().resolve("bench").resolve(name);
    delete(folder);
    return Files.createDirectories(folder);
  }

  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** The command that runs Polder in a new JVM, with the options of this one and then some. */
  public static List<String> polder(List<String> jvmOptions, List<?> arguments) {
    return Stream.<List<?>>of(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java")),
            java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments(),
            jvmOptions,
            List.of("-cp", System.getProperty("java.class.path"), "polder.app.cli.Main"),
            arguments)
        .flatMap(List::stream)
        .map(String::valueOf)
        .toList();
  }

  public static double percentile(List<Double> values, int percent) {
    return values.stream().sorted().toList().get((values.size() - 1) * percent / 100);
  }

  public static double median(List<Double> values) {
    return percentile(values, 50);
  }
}
