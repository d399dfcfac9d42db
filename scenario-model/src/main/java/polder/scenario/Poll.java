package polder.scenario;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A vote on some scenarios.
 *
 * @param options their names at the time
 * @param ballots the option that each participant chose last
 */
public record Poll(
    String id, String question, List<String> options, boolean open, Map<String, Integer> ballots) {
  public Poll {
    options = List.copyOf(options);
    ballots = Map.copyOf(ballots);
    int count = options.size();
    if (ballots.values().stream().anyMatch(option -> option < 0 || option >= count)) {
      throw new IllegalArgumentException("a ballot is for an option that the vote does not have");
    }
  }

  public Poll withBallot(String participant, int option) {
    Map<String, Integer> more = new HashMap<>(ballots);
    more.put(participant, option);
    return new Poll(id, question, options, open, more);
  }

  public Poll closed() {
    return new Poll(id, question, options, false, ballots);
  }

  public int votesFor(int option) {
    return Collections.frequency(ballots.values(), option);
  }
}
