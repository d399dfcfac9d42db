package polder.scenario.file.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;

/** Joins the proposals and votes of several versions of a project. None is ever dropped. */
public final class MinutesMerge {
  private final Map<String, Proposal> proposals = new LinkedHashMap<>();
  private final Map<String, Poll> polls = new LinkedHashMap<>();
  private final Map<String, Minutes.Decision> decisions;

  /** The proposals that it starts from keep their ids and their decisions. */
  public MinutesMerge(Minutes first) {
    first.proposals().forEach(this::add);
    first.polls().forEach(this::add);
    decisions = first.decisions();
  }

  /** All proposals and votes, with the first's decisions and, where they differ, later ballots. */
  public static Minutes union(Minutes first, Minutes later) {
    var merge = new MinutesMerge(first);
    later.proposals().forEach(merge::add);
    later.polls().forEach(merge::add);
    return merge.minutes();
  }

  /**
   * Returns the id under which the proposal is held. One that was sent twice is held once; another
   * with the same id gets a number after it, as in "id~2".
   */
  public String add(Proposal proposal) {
    Proposal known = proposals.get(proposal.id());
    if (known != null && saysTheSame(known, proposal)) {
      return known.id();
    }
    String root = proposal.id().replaceFirst("~\\d+$", "");
    for (int number = 1; ; number++) {
      String id = number == 1 ? root : root + "~" + number;
      Proposal held = proposals.get(id);
      if (held == null) {
        String free = known == null ? proposal.id() : id;
        proposals.put(free, withId(proposal, free));
        return free;
      }
      if (saysTheSame(held, proposal)) {
        return id;
      }
    }
  }

  /** Its ballots replace those of the same participants. A vote that has ended stays so. */
  public void add(Poll later) {
    polls.merge(
        later.id(),
        later,
        (held, added) -> {
          if (!held.options().equals(added.options())) {
            return held;
          }
          Map<String, Integer> ballots = new HashMap<>(held.ballots());
          ballots.putAll(added.ballots());
          return new Poll(
              held.id(), held.question(), held.options(), held.open() && added.open(), ballots);
        });
    Poll held = polls.get(later.id());
    if (held != null && !held.options().equals(later.options())) {
      add(
          new Poll(
              later.id() + "~", later.question(), later.options(), later.open(), later.ballots()));
    }
  }

  /** Does nothing if there is no such vote. */
  public void addBallot(String poll, String participant, int option) {
    polls.computeIfPresent(poll, (id, held) -> held.withBallot(participant, option));
  }

  public Minutes minutes() {
    return new Minutes(List.copyOf(proposals.values()), List.copyOf(polls.values()), decisions);
  }

  /** A draft that reaches two servers gets another time, colour and layer ids from each. */
  private static boolean saysTheSame(Proposal one, Proposal other) {
    return one.participant().equals(other.participant())
        && one.comment().equals(other.comment())
        && one.layers().size() == other.layers().size()
        && IntStream.range(0, one.layers().size())
            .allMatch(i -> sameMeasure(one.layers().get(i), other.layers().get(i)));
  }

  private static boolean sameMeasure(Layer one, Layer other) {
    return one.shapes().equals(other.shapes())
        && one.operation().kind() == other.operation().kind()
        && (!(one.operation().changesGround() || one.operation().carriesWater())
            || one.operation().equals(other.operation()));
  }

  private static Proposal withId(Proposal proposal, String id) {
    return new Proposal(
        id,
        proposal.participant(),
        proposal.author(),
        proposal.colour(),
        proposal.comment(),
        proposal.time(),
        proposal.layers());
  }
}
