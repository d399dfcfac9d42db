package polder.scenario.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.file.internal.MinutesMerge;
import polder.scenario.file.internal.ProjectLock;

/**
 * What a workshop has brought in, in a file beside the project: a line of JSON for each proposal,
 * vote or ballot, forced to disk as it comes. Reading the project takes it in, and saving the
 * project ends it unless a workshop still writes to it. For one thread at a time.
 */
public final class Journal implements Closeable {
  private static final String EXTENSION = ".inbox";

  /** The lock is on a byte beyond any content, as on Windows it would keep readers out. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  /** Those that this process writes. Opening such a file a second time would release its lock. */
  private static final Map<Path, RandomAccessFile> OPEN = new HashMap<>();

  private final Path project;
  private final Path path;
  private final LayerJson layers;
  private RandomAccessFile file;

  /**
   * @throws BadFileException if another workshop is running on that project
   */
  public Journal(Path project) throws IOException {
    this.project = project;
    path = pathFor(project);
    layers = LayerJson.beside(project);
    file = ProjectLock.holding(project, () -> claim(project));
  }

  private static RandomAccessFile claim(Path project) throws IOException {
    Path path = pathFor(project);
    synchronized (OPEN) {
      RandomAccessFile locked = OPEN.containsKey(path) ? null : lock(path);
      if (locked == null) {
        throw running(project);
      }
      OPEN.put(path, locked);
      return locked;
    }
  }

  private static BadFileException running(Path project) {
    return new BadFileException(project, "already has a workshop running", "stop that one first");
  }

  private static Path pathFor(Path project) {
    return Path.of(project.toAbsolutePath().normalize() + EXTENSION);
  }

  /** Not a channel, which closes when a thread that uses it is interrupted. */
  private static @Nullable RandomAccessFile lock(Path path) throws IOException {
    var file = new RandomAccessFile(path.toFile(), "rw");
    if (file.getChannel().tryLock(LOCKED_BYTE, 1, false) != null) {
      return file;
    }
    file.close();
    return null;
  }

  public void add(Proposal proposal) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = Json.MAPPER.createGenerator(text)) {
      json.writeStartObject();
      json.writeFieldName("proposal");
      MinutesJson.write(json, proposal, null, layers);
      json.writeEndObject();
    }
    append(text.toString());
  }

  /** A vote as it now stands. */
  public void add(Poll poll) throws IOException {
    append(Json.MAPPER.createObjectNode().set("vote", MinutesJson.write(poll)).toString());
  }

  public void addBallot(Poll poll, String participant, int option) throws IOException {
    append(
        Json.MAPPER
            .createObjectNode()
            .put("ballot", poll.id())
            .put("participant", participant)
            .put("option", option)
            .toString());
  }

  /** Each entry starts a line of its own, so that one which a crash cut short spoils no other. */
  private void append(String line) throws IOException {
    if (!Files.isRegularFile(path)) {
      restore();
    }
    append(file, line);
  }

  private static void append(RandomAccessFile file, String line) throws IOException {
    synchronized (file) {
      file.seek(file.length());
      file.write(("\n" + line).getBytes(UTF_8));
      file.getFD().sync();
    }
  }

  /** A journal that was deleted still takes entries, but nobody could ever read them. */
  private void restore() throws IOException {
    synchronized (OPEN) {
      byte[] content = contentOf(file);
      RandomAccessFile fresh = lock(path);
      if (fresh == null) {
        throw running(project);
      }
      try {
        fresh.write(content);
      } catch (IOException e) {
        fresh.close();
        Files.deleteIfExists(path);
        throw e;
      }
      RandomAccessFile deleted = file;
      file = fresh;
      OPEN.put(path, fresh);
      deleted.close();
    }
  }

  private static byte[] contentOf(RandomAccessFile file) throws IOException {
    synchronized (file) {
      byte[] bytes = new byte[Math.toIntExact(file.length())];
      file.seek(0);
      file.readFully(bytes);
      return bytes;
    }
  }

  /** A project with what the journal beside a project file adds to it. */
  public static Project replay(Project project, Path file) throws IOException {
    Path path = pathFor(file);
    synchronized (OPEN) {
      RandomAccessFile own = OPEN.get(path);
      return own == null && !Files.exists(path)
          ? project
          : project.withMinutes(
              replay(
                  project.minutes(),
                  own == null ? TextFile.bytes(path) : contentOf(own),
                  LayerJson.beside(file)));
    }
  }

  private static Minutes replay(Minutes saved, byte[] content, LayerJson layers) {
    var all = new MinutesMerge(saved);
    new String(content, UTF_8)
        .lines()
        .forEach(
            line -> {
              try {
                JsonNode entry = Json.MAPPER.readTree(line);
                if (entry.has("proposal")) {
                  all.add(MinutesJson.proposal(entry.get("proposal"), layers));
                } else if (entry.has("vote")) {
                  all.add(MinutesJson.poll(entry.get("vote")));
                } else {
                  all.addBallot(
                      Json.text(entry, "ballot"),
                      Json.text(entry, "participant"),
                      (int) Json.number(entry, "option"));
                }
              } catch (JsonProcessingException | IllegalArgumentException e) {
                // An entry that was cut short was never acknowledged.
              }
            });
    return all.minutes();
  }

  /**
   * Deletes the journal of a project that has just been saved, if that holds all of it and no
   * workshop is running.
   */
  static void retire(Project saved, Path file) throws IOException {
    if (Files.exists(pathFor(file))) {
      // Under the lock, no workshop can start on the journal between the check and the deletion.
      ProjectLock.holding(file, () -> deleteIfSpent(saved, file));
    }
  }

  private static boolean deleteIfSpent(Project saved, Path file) throws IOException {
    Path path = pathFor(file);
    synchronized (OPEN) {
      boolean spent;
      try (RandomAccessFile locked =
          OPEN.containsKey(path) || !Files.exists(path) ? null : lock(path)) {
        spent =
            locked != null
                && sameEntries(
                    replay(saved.minutes(), contentOf(locked), LayerJson.beside(file)),
                    saved.minutes());
      }
      return spent && Files.deleteIfExists(path);
    }
  }

  private static boolean sameEntries(Minutes replayed, Minutes saved) {
    return replayed.proposals().size() == saved.proposals().size()
        && replayed.polls().equals(saved.polls());
  }

  @Override
  public void close() throws IOException {
    ProjectLock.holding(project, this::release);
  }

  /** Returns whether the journal was empty, and so was deleted. */
  private boolean release() throws IOException {
    synchronized (OPEN) {
      if (!OPEN.remove(path, file)) {
        return false;
      }
      boolean empty = file.length() == 0;
      file.close();
      return empty && Files.isRegularFile(path) && Files.deleteIfExists(path);
    }
  }
}
