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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Project;
import polder.scenario.Proposal;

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

  private final Path path;
  private final RandomAccessFile file;
  private final LayerJson layers;

  /**
   * @throws BadFileException if another workshop is running on that project
   */
  public Journal(Path project) throws IOException {
    path = pathFor(project);
    layers = LayerJson.beside(project);
    synchronized (OPEN) {
      RandomAccessFile locked = OPEN.containsKey(path) ? null : lock(path);
      if (locked == null) {
        throw new BadFileException(
            project, "already has a workshop running", "stop that one first");
      }
      file = locked;
      OPEN.put(path, file);
    }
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
    synchronized (file) {
      file.seek(file.length());
      file.write(("\n" + line).getBytes(UTF_8));
      file.getFD().sync();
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
    Map<String, Proposal> proposals = new LinkedHashMap<>();
    Map<String, Poll> polls = new LinkedHashMap<>();
    saved.proposals().forEach(proposal -> proposals.put(proposal.id(), proposal));
    saved.polls().forEach(poll -> polls.put(poll.id(), poll));
    new String(content, UTF_8)
        .lines()
        .forEach(
            line -> {
              try {
                JsonNode entry = Json.MAPPER.readTree(line);
                if (entry.has("proposal")) {
                  Proposal proposal = MinutesJson.proposal(entry.get("proposal"), layers);
                  proposals.putIfAbsent(proposal.id(), proposal);
                } else if (entry.has("vote")) {
                  Poll poll = MinutesJson.poll(entry.get("vote"));
                  polls.put(poll.id(), poll);
                } else {
                  polls.computeIfPresent(
                      Json.text(entry, "ballot"),
                      (id, poll) ->
                          poll.withBallot(
                              Json.text(entry, "participant"), (int) Json.number(entry, "option")));
                }
              } catch (JsonProcessingException | IllegalArgumentException e) {
                // An entry that was cut short was never acknowledged.
              }
            });
    return new Minutes(
        List.copyOf(proposals.values()), List.copyOf(polls.values()), saved.decisions());
  }

  /**
   * Deletes the journal of a project that has just been saved, if that holds all of it and no
   * workshop is running.
   */
  static void retire(Project saved, Path file) throws IOException {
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
      if (spent) {
        Files.deleteIfExists(path);
      }
    }
  }

  private static boolean sameEntries(Minutes replayed, Minutes saved) {
    return replayed.proposals().size() == saved.proposals().size()
        && replayed.polls().equals(saved.polls());
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN) {
      if (OPEN.remove(path, file)) {
        boolean empty = file.length() == 0;
        file.close();
        if (empty) {
          Files.deleteIfExists(path);
        }
      }
    }
  }
}
