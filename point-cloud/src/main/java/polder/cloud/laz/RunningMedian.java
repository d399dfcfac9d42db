package polder.cloud.laz;

import java.util.Arrays;

/** The cheap stand-in for a median of five with which LAZ predicts a step in x or y. */
final class RunningMedian {
  private int lowest;
  private int low;
  private int middle;
  private int high;
  private int highest;
  private boolean dropHighest = true;

  static RunningMedian[] table(int size) {
    var table = new RunningMedian[size];
    Arrays.setAll(table, i -> new RunningMedian());
    return table;
  }

  int get() {
    return middle;
  }

  /** Replaces one of the extremes, and keeps the five in order without branching on the value. */
  void add(int value) {
    int a = dropHighest ? lowest : low;
    int b = dropHighest ? low : middle;
    int c = dropHighest ? middle : high;
    int d = dropHighest ? high : highest;
    dropHighest = dropHighest ? value < middle : value <= middle;
    lowest = Math.min(a, value);
    low = Math.max(a, Math.min(b, value));
    middle = Math.max(b, Math.min(c, value));
    high = Math.max(c, Math.min(d, value));
    highest = Math.max(d, value);
  }
}
