package polder.app.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.work.Recovery;
import polder.cloud.Parallel;
import polder.cloud.index.IndexCache;
import polder.gl.Driver;
import polder.gl.GlException;
import polder.scenario.file.Json;
import polder.workshop.Network;

@Command(
    name = "doctor",
    description = "Says what Polder finds on this computer, and what is missing.")
final class DoctorCommand implements Callable<Integer> {
  private static final long LITTLE_SPACE = 2L << 30;

  @Mixin private Console console = new Console();

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  private final ObjectNode facts = Json.MAPPER.createObjectNode();
  private final List<String> missing = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    facts
        .put("java", Runtime.version() + ", " + System.getProperty("java.vendor"))
        .put("system", System.getProperty("os.name") + " on " + System.getProperty("os.arch"))
        .put("cores", Parallel.cores())
        .put("heap", (Runtime.getRuntime().maxMemory() >> 20) + " MB");
    checkOpenGl();
    checkWindow();
    checkFolder("cache", IndexCache.folder(), "POLDER_CACHE");
    checkFolder("state", Recovery.usualFolder().getParent(), "POLDER_STATE");
    List<String> networks =
        Network.all().stream()
            .map(Network::address)
            .filter(address -> !address.isLoopbackAddress())
            .map(InetAddress::getHostAddress)
            .toList();
    facts.put("networks", networks.isEmpty() ? "none" : String.join(", ", networks));
    if (networks.isEmpty()) {
      notes.add(
          "There is no network, so phones cannot join a workshop; connect to the room's Wi-Fi, or start a hotspot.");
    }
    if (json) {
      console.print(facts.putPOJO("missing", missing).putPOJO("notes", notes).toString());
    } else {
      facts.forEachEntry(
          (key, value) ->
              console.print(String.format(Locale.ROOT, "%-9s %s", key, value.asText())));
      Stream.concat(
              notes.stream(),
              missing.isEmpty() ? Stream.of("Nothing is missing.") : missing.stream())
          .forEach(console::print);
    }
    return missing.isEmpty() ? 0 : 1;
  }

  private void checkOpenGl() {
    try {
      Driver driver = Driver.find();
      facts
          .put("driver", driver.description())
          .put("backend", driver.backend().name().toLowerCase(Locale.ROOT));
      if (driver.software()) {
        notes.add(
            "OpenGL runs on the CPU, which works but is slow; if this computer has a GPU, install its driver.");
      }
    } catch (GlException e) {
      facts.put("driver", "none").put("backend", "none");
      missing.add(String.valueOf(e.getMessage()));
    }
  }

  private void checkWindow() {
    if (!System.getProperty("os.name").equals("Linux")) {
      return;
    }
    if (Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
      notes.add("DISPLAY is not set, so the window cannot open here; every other command works.");
    }
    String triplet = System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu";
    List<String> folders =
        Stream.concat(
                Stream.of("/usr/lib/" + triplet, "/usr/lib64", "/usr/lib"),
                Arrays.stream(
                    System.getProperty("java.library.path", "").split(File.pathSeparator)))
            .toList();
    new TreeMap<>(Map.of("libgtk-3.so.0", "libgtk-3-0", "libXtst.so.6", "libxtst6"))
        .forEach(
            (library, debian) -> {
              if (folders.stream().noneMatch(folder -> new File(folder, library).exists())) {
                missing.add(
                    "The window needs "
                        + library
                        + ", which was not found; install it (on Debian and Ubuntu, "
                        + debian
                        + ").");
              }
            });
  }

  private void checkFolder(String name, @Nullable Path folder, String variable) throws IOException {
    Path existing =
        Stream.iterate(requireNonNull(folder).toAbsolutePath(), Objects::nonNull, Path::getParent)
            .filter(Files::exists)
            .findFirst()
            .orElse(null);
    long free = existing == null ? 0 : Files.getFileStore(existing).getUsableSpace();
    facts.put(name, folder + " (" + (free >> 30) + " GB free)");
    if (existing == null || !Files.isDirectory(existing) || !Files.isWritable(existing)) {
      missing.add(folder + " cannot be written; set " + variable + " to a folder that can.");
    } else if (free < LITTLE_SPACE && name.equals("cache")) {
      notes.add(
          "The cache has little room, and indexing takes 40 bytes a point; set "
              + variable
              + " to a folder on a larger disk.");
    }
  }
}
