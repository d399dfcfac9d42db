package polder.workshop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.file.Json;

/**
 * The state that phones follow. Each asks for the version after its own, and is answered when there
 * is one. Safe for any thread.
 */
final class LongPoll {
  private static final int PATIENCE_SECONDS = 20;
  private static final long PRESENT_NANOS = TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS + 15);

  private final Inbox inbox;
  private final Map<String, Long> lastSeen = new ConcurrentHashMap<>();
  private final Set<CompletableFuture<Boolean>> waiting = ConcurrentHashMap.newKeySet();
  private volatile BoardJson json;

  /**
   * It starts at the time, so that a phone which outlasts a server never mistakes the next one's
   * state for its own.
   */
  private volatile long version = System.currentTimeMillis();

  private List<Object> vote = List.of();

  LongPoll(Inbox inbox, Board board) {
    this.inbox = inbox;
    json = new BoardJson(board, null, version);
    inbox.observe(this::followVote);
  }

  BoardJson json() {
    return json;
  }

  synchronized void show(Board board) {
    if (!board.equals(json.board)) {
      json = new BoardJson(board, json, version + 1);
      advance();
    }
  }

  /**
   * A proposal or a ballot concerns only its sender, but the start and end of a vote concern all.
   */
  private synchronized void followVote() {
    List<Object> now =
        inbox
            .minutes()
            .latestPoll()
            .map(poll -> List.<Object>of(poll.id(), poll.open()))
            .orElse(List.of());
    if (!now.equals(vote)) {
      vote = now;
      advance();
    }
  }

  synchronized void advance() {
    version++;
    waiting.forEach(each -> each.complete(true));
  }

  int present() {
    lastSeen.values().removeIf(time -> System.nanoTime() - time > PRESENT_NANOS);
    return lastSeen.size();
  }

  /** Ends when the state is no longer that version, or after a while. */
  synchronized CompletableFuture<Boolean> after(long known, String participant) {
    lastSeen.put(participant, System.nanoTime());
    waiting.removeIf(CompletableFuture::isDone);
    var change = new CompletableFuture<Boolean>();
    waiting.add(change);
    return change.completeOnTimeout(
        false, known == version ? PATIENCE_SECONDS : 0, TimeUnit.SECONDS);
  }

  /** What one participant sees: of the proposals and ballots, only their own. */
  ObjectNode stateFor(String participant) {
    ObjectNode state =
        Json.MAPPER
            .createObjectNode()
            .put("version", version)
            .put("colour", BoardJson.hex(inbox.colourOf(participant)));
    BoardJson now = json;
    Board board = now.board;
    Envelope area = board.area();
    state
        .put("scenario", board.scenario().name())
        .put("figures", board.figures())
        .put("finestLevel", Math.getExponent(board.spacing()) - 1)
        .put("ground", now.groundVersion)
        .put("layers", now.layersVersion)
        .put("overlay", now.hasOverlay() ? now.overlayVersion : 0)
        .put("kml", !board.place().isLocal())
        .putPOJO("area", List.of(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY()));
    state
        .putObject("limits")
        .put("corners", Submissions.MAX_CORNERS)
        .put("file", Submissions.MAX_FILE);
    Minutes minutes = new Minutes(List.of(), List.of(), board.decisions()).hearing(inbox.minutes());
    ArrayNode mine = state.putArray("mine");
    minutes.proposals().stream()
        .filter(proposal -> proposal.participant().equals(participant))
        .forEach(
            proposal ->
                mine.addObject()
                    .put("state", minutes.stateOf(proposal))
                    .put("comment", proposal.comment())
                    .put(
                        "kind",
                        proposal.layers().isEmpty()
                            ? "comment"
                            : proposal.layers().get(0).operation().kind().label())
                    .set(
                        "shapes",
                        BoardJson.describe(
                            board.decisions().containsKey(proposal.id())
                                ? List.of()
                                : proposal.layers(),
                            board.place())));
    minutes
        .latestPoll()
        .filter(Poll::open)
        .ifPresent(
            poll ->
                state
                    .putObject("vote")
                    .put("id", poll.id())
                    .put("question", poll.question())
                    .putPOJO("options", poll.options())
                    .put("chosen", poll.ballots().getOrDefault(participant, -1)));
    return state;
  }
}
