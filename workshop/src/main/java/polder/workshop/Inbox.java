package polder.workshop;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;
import polder.scenario.file.Journal;
import polder.workshop.internal.StorageWatcher;

/**
 * Holds a workshop's proposals and votes. Each is on disk before its call returns. Safe for any
 * thread.
 */
public final class Inbox implements Closeable {
  static final int MAX_PROPOSALS = 5000;
  static final int MAX_PARTICIPANTS = 500;

  /** Of all proposals together, so that the project stays quick to open. */
  static final int MAX_CORNERS = 2_000_000;

  /** Bright, so that they stand out on the landscape. */
  private static final int[] COLOURS = {
    0xE6194B, 0x2979FF, 0xFF8F00, 0xAA30E0, 0x00B8D4, 0xF032B0, 0x00A35C, 0x8D5524, 0x3F3FC8,
    0xC8A000, 0xFF6E5A, 0x5C7A8A
  };

  private final Set<String> ids = new HashSet<>();
  private final Map<String, Integer> colours = new HashMap<>();
  private final List<Runnable> observers = new CopyOnWriteArrayList<>();
  final StorageAlarm alarm = new StorageAlarm();
  private Journal journal;
  private long corners;
  private volatile Minutes minutes;

  /**
   * @param project the file that the minutes belong to
   */
  public Inbox(Path project, Minutes minutes) throws IOException {
    journal = new Journal(project);
    this.minutes = minutes;
    minutes.proposals().forEach(this::count);
  }

  private void count(Proposal proposal) {
    ids.add(proposal.id());
    colours.putIfAbsent(proposal.participant(), proposal.colour());
    corners += cornersOf(proposal.layers());
  }

  static long cornersOf(List<Layer> layers) {
    return layers.stream()
        .flatMap(layer -> layer.shapes().stream())
        .mapToLong(shape -> shape.geometry().getNumPoints())
        .sum();
  }

  /** The observer hears of every change, on the thread that made it. */
  public void observe(Runnable observer) {
    observers.add(observer);
  }

  public void watchStorage(StorageWatcher watcher) {
    alarm.add(watcher);
  }

  /** The proposals and votes so far. It never waits. */
  public Minutes minutes() {
    return minutes;
  }

  synchronized boolean holds(String id) {
    return ids.contains(id);
  }

  /** A participant's colour, as 0xRRGGBB. */
  synchronized int colourOf(String participant) {
    if (!colours.containsKey(participant) && colours.size() >= MAX_PARTICIPANTS) {
      throw new Refusal(
          403,
          "crowded",
          MAX_PARTICIPANTS,
          "The workshop is full: it takes " + MAX_PARTICIPANTS + " participants.");
    }
    int next = COLOURS[colours.size() % COLOURS.length];
    return colours.computeIfAbsent(participant, unused -> next);
  }

  /** Does nothing if it came in before. */
  synchronized void add(Proposal proposal) throws IOException {
    if (ids.contains(proposal.id())) {
      return;
    }
    if (ids.size() >= MAX_PROPOSALS || corners + cornersOf(proposal.layers()) > MAX_CORNERS) {
      alarm.full();
      throw new Refusal(
          403,
          "full",
          MAX_PROPOSALS,
          "The project is full: it takes "
              + MAX_PROPOSALS
              + " proposals, with "
              + MAX_CORNERS
              + " corners in all.");
    }
    alarm.storing(() -> journal.add(proposal));
    count(proposal);
    publish(minutes.with(proposal));
  }

  /** A participant's last ballot counts. */
  synchronized void vote(String pollId, String participant, int option) throws IOException {
    Poll poll =
        minutes
            .latestPoll()
            .filter(latest -> latest.open() && latest.id().equals(pollId))
            .orElseThrow(() -> new Refusal(409, "closed", 0, "That vote is closed."));
    if (option < 0 || option >= poll.options().size()) {
      throw Refusal.malformed("the vote has no such option");
    }
    colourOf(participant);
    alarm.storing(() -> journal.addBallot(poll, participant, option));
    publish(minutes.with(poll.withBallot(participant, option)));
  }

  /** Ends any vote that is still open. */
  public synchronized void openPoll(String question, List<String> options) throws IOException {
    closePoll();
    put(new Poll(UUID.randomUUID().toString(), question, options, true, Map.of()));
  }

  public synchronized void closePoll() throws IOException {
    Optional<Poll> open = minutes.latestPoll().filter(Poll::open);
    if (open.isPresent()) {
      put(open.get().closed());
    }
  }

  private void put(Poll poll) throws IOException {
    journal.add(poll);
    publish(minutes.with(poll));
  }

  private void publish(Minutes next) {
    minutes = next;
    observers.forEach(Runnable::run);
  }

  /** Goes on beside another project file, which is brought up to date with all that came in. */
  public synchronized void moveTo(Path project) throws IOException {
    Journal earlier = journal;
    journal = new Journal(project);
    earlier.close();
    for (Proposal proposal : minutes.proposals()) {
      journal.add(proposal);
    }
    for (Poll poll : minutes.polls()) {
      journal.add(poll);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    journal.close();
  }
}
