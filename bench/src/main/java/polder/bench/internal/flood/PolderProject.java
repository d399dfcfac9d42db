package polder.bench.internal.flood;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import polder.bench.internal.Runs;
import polder.scenario.file.Json;

/**
 * A project on a terrain, which whole runs of Polder work on. It has a cache of its own, which each
 * run finds holding the terrain's index and no earlier flood.
 */
final class PolderProject {
  private static final String FILE = "case.polder";

  private final Path folder;
  private final List<String> jvmOptions;
  private final Set<Path> indexFiles;
  private final Timing opening;

  /**
   * @param folder holds no project yet; names in the commands count from it
   */
  PolderProject(Path folder, Path terrain, String... jvmOptions)
      throws IOException, InterruptedException {
    this.folder = folder;
    this.jvmOptions = List.of(jvmOptions);
    opening = start(List.of("new", FILE, terrain.toAbsolutePath()));
    indexFiles = Set.copyOf(cached());
  }

  /** Of making the project, which indexes the terrain. */
  Timing opening() {
    return opening;
  }

  /**
   * @param options separated by spaces
   */
  Timing run(String command, String options) throws IOException, InterruptedException {
    for (Path file : cached()) {
      if (!indexFiles.contains(file)) {
        Files.delete(file);
      }
    }
    List<Object> arguments = new ArrayList<>(List.of(command, FILE));
    arguments.addAll(List.of(options.split(" ", -1)));
    System.err.println("In " + folder + ": polder " + command + " " + FILE + " " + options);
    return start(arguments);
  }

  /** What the last run printed for {@code --json}. */
  JsonNode printed() throws IOException {
    return Json.MAPPER.readTree(
        Files.readAllLines(log()).stream()
            .filter(line -> line.startsWith("{"))
            .findFirst()
            .orElseThrow(() -> new IOException(log() + " holds no JSON.")));
  }

  private Path log() {
    return folder.resolve("polder.log");
  }

  /** With each folder after its contents. */
  private List<Path> cached() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private Timing start(List<Object> arguments) throws IOException, InterruptedException {
    var process = new ProcessBuilder(Runs.polder(jvmOptions, arguments)).directory(folder.toFile());
    process.environment().put("POLDER_CACHE", folder.resolve("cache").toAbsolutePath().toString());
    return Timing.of(process, log());
  }
}
