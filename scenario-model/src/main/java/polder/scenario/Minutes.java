package polder.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What happened in a project's workshops, oldest first.
 *
 * @param decisions by the id of a proposal; one that has none is still open
 */
public record Minutes(List<Proposal> proposals, List<Poll> polls, Map<String, Decision> decisions) {
  public static final Minutes NONE = new Minutes(List.of(), List.of(), Map.of());

  /**
   * What the facilitator made of a proposal.
   *
   * @param scenario the one on show when it was made
   */
  public record Decision(boolean accepted, String scenario) {}

  public Minutes {
    proposals = List.copyOf(proposals);
    polls = List.copyOf(polls);
    decisions = Map.copyOf(decisions);
  }

  /** With the proposals and votes of other minutes, and its own decisions. */
  public Minutes hearing(Minutes other) {
    return new Minutes(other.proposals, other.polls, decisions);
  }

  public Minutes with(Proposal proposal) {
    return new Minutes(
        Stream.concat(proposals.stream(), Stream.of(proposal)).toList(), polls, decisions);
  }

  /** In place of the vote with the same id, or as the latest. */
  public Minutes with(Poll poll) {
    Map<String, Poll> all = new LinkedHashMap<>();
    Stream.concat(polls.stream(), Stream.of(poll)).forEach(each -> all.put(each.id(), each));
    return new Minutes(proposals, List.copyOf(all.values()), decisions);
  }

  public Optional<Poll> latestPoll() {
    return polls.isEmpty() ? Optional.empty() : Optional.of(polls.get(polls.size() - 1));
  }

  public List<Proposal> undecided() {
    return proposals.stream().filter(proposal -> !decisions.containsKey(proposal.id())).toList();
  }

  /** "open", "accepted" or "rejected". */
  public String stateOf(Proposal proposal) {
    Decision decision = decisions.get(proposal.id());
    return decision == null ? "open" : decision.accepted() ? "accepted" : "rejected";
  }
}
