package polder.flood.internal.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The cells under some pixels, each with its share of those, as one place that has a level. */
public final class CellGroup {
  public final int[] cells;
  private final double[] shares;

  public CellGroup(Water water, int[] pixels) {
    this(Arrays.stream(pixels).map(pixel -> water.owners()[pixel]).toArray());
  }

  /**
   * @param owners the cell of each of its pixels; -1 for one that has none
   */
  public CellGroup(int[] owners) {
    Map<Integer, Integer> counts = new TreeMap<>();
    Arrays.stream(owners)
        .filter(cell -> cell >= 0)
        .forEach(cell -> counts.merge(cell, 1, Integer::sum));
    double all = counts.values().stream().mapToInt(count -> count).sum();
    cells = counts.keySet().stream().mapToInt(cell -> cell).toArray();
    shares = counts.values().stream().mapToDouble(count -> count / all).toArray();
  }

  public boolean isEmpty() {
    return cells.length == 0;
  }

  /**
   * That of its water, in which deep water counts most, or of its lowest ground while it is dry.
   */
  public double level(Water water) {
    double sum = 0;
    double weights = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cells.length; i++) {
      double level = water.level(cells[i]);
      double weight = shares[i] * (level - water.bottom(cells[i]));
      sum += weight * level;
      weights += weight;
      lowest = Math.min(lowest, level);
    }
    return weights > 1e-9 ? sum / weights : lowest;
  }

  /** The metres by which a cubic metre raises its level; 0 where that is given. */
  public double give(Water water) {
    double sum = 0;
    for (int i = 0; i < cells.length; i++) {
      sum += water.isHeld(cells[i]) ? 0 : shares[i] * shares[i] / water.surface(cells[i]);
    }
    return sum;
  }

  /** What goes where the level is given has left the model. */
  public void add(Water water, double volume, Ledger ledger) {
    for (int i = 0; i < cells.length; i++) {
      change(water, cells[i], volume * shares[i], ledger);
    }
  }

  private static void change(Water water, int cell, double volume, Ledger ledger) {
    if (water.isHeld(cell)) {
      ledger.exchange(-volume);
    } else {
      water.add(cell, volume);
    }
  }

  /** Takes up to so many m³, but at most half of what is there, and returns what it took. */
  public double take(Water water, double wanted, Ledger ledger) {
    double weights = 0;
    double limit = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cells.length; i++) {
      double weight = shares[i] * water.volume(cells[i]) / water.area(cells[i]);
      weights += weight;
      // The sea has no end of water.
      if (weight > 0 && !water.isHeld(cells[i])) {
        limit = Math.min(limit, water.area(cells[i]) / shares[i] / 2);
      }
    }
    double part = weights > 0 ? Math.min(limit, wanted / weights) : 0;
    for (int i = 0; i < cells.length && part > 0; i++) {
      change(
          water,
          cells[i],
          -part * shares[i] * water.volume(cells[i]) / water.area(cells[i]),
          ledger);
    }
    return part * weights;
  }
}
