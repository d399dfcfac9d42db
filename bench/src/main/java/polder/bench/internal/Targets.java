package polder.bench.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Holds a benchmark's figures to their targets. A figure that is not a number misses. */
public final class Targets {
  private final List<String> met = new ArrayList<>();
  private final List<String> missed = new ArrayList<>();
  private final List<String> unchecked = new ArrayList<>();

  public void atLeast(String name, double value, double least) {
    (value >= least ? met : missed).add(describe(name, value, "at least", least));
  }

  public void atMost(String name, double value, double most) {
    (value <= most ? met : missed).add(describe(name, value, "at most", most));
  }

  /** For a target that this run lacks the means to check, so that it does not pass for met. */
  public void unchecked(String name, String reason) {
    unchecked.add(name + ": " + reason);
  }

  private static String describe(String name, double value, String side, double limit) {
    return String.format(Locale.ROOT, "%s is %.3f (%s %.3f)", name, value, side, limit);
  }

  /** Prints the result with the verdicts, and returns the exit code: 1 if a target was missed. */
  public int report(ObjectNode result) {
    missed.forEach(miss -> System.err.println("Missed: " + miss));
    System.out.println(
        result.putPOJO("met", met).putPOJO("missed", missed).putPOJO("unchecked", unchecked));
    return missed.isEmpty() ? 0 : 1;
  }
}
