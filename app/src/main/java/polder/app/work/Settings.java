package polder.app.work;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import polder.scenario.file.AtomicFile;

/**
 * What a user has chosen for Polder as a whole, kept beside their unsaved work. A file that cannot
 * be read counts as none. Safe for any thread.
 */
public final class Settings {
  private static final int MOST_RECENT = 8;

  private final Path file;
  private final Properties values;

  /** What was set since the last save. Another Polder may have saved other settings meanwhile. */
  private final Map<String, String> changes = new ConcurrentHashMap<>();

  /**
   * @param recoveryFolder see {@link Recovery#usualFolder}
   */
  public Settings(Path recoveryFolder) {
    file = recoveryFolder.resolveSibling("settings.properties");
    values = read(file);
  }

  private static Properties read(Path file) {
    var stored = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      stored.load(reader);
    } catch (IOException | IllegalArgumentException e) {
      stored.clear();
    }
    return stored;
  }

  /** Empty if it was never set. */
  public String get(String key) {
    return values.getProperty(key, "");
  }

  /** The choice made before, or the first of some choices. */
  public String get(String key, List<String> choices) {
    return choices.contains(values.getProperty(key, "")) ? values.getProperty(key) : choices.get(0);
  }

  public void set(String key, String value) {
    values.setProperty(key, value);
    changes.put(key, value);
  }

  /** Projects and clouds, the last opened first. */
  public List<Path> recent() {
    try {
      return values.getProperty("recent", "").lines().map(Path::of).toList();
    } catch (InvalidPathException e) {
      return List.of();
    }
  }

  public void remember(Path opened) {
    set(
        "recent",
        Stream.concat(Stream.of(opened.toAbsolutePath().normalize()), recent().stream())
            .distinct()
            .limit(MOST_RECENT)
            .map(Path::toString)
            .collect(Collectors.joining("\n")));
  }

  public synchronized void save() throws IOException {
    Map<String, String> saving = Map.copyOf(changes);
    Properties stored = read(file);
    stored.putAll(saving);
    AtomicFile.write(
        file,
        temporary -> {
          try (Writer writer = Files.newBufferedWriter(temporary)) {
            stored.store(writer, null);
          }
        });
    saving.forEach(changes::remove);
  }
}
