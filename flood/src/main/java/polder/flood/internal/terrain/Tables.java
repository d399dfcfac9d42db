package polder.flood.internal.terrain;

import java.util.Arrays;
import java.util.List;

/**
 * Many short tables end to end. Each row is a level and two values at it, and each table has at
 * least two rows, whose last stretch goes on for all higher levels.
 */
public final class Tables {
  /** The floats in a row. */
  public static final int ROW = 3;

  /** Where each table starts, and then where the last ends. */
  public int[] starts = new int[64];

  public float[] rows = new float[256];
  private int count;
  private int used;

  void add(double level, double first, double second) {
    if (used + ROW > rows.length) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    rows[used++] = (float) level;
    rows[used++] = (float) first;
    rows[used++] = (float) second;
  }

  void endTable() {
    if (count + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++count] = used;
  }

  static Tables joined(List<Tables> parts) {
    var all = new Tables();
    all.starts = new int[parts.stream().mapToInt(part -> part.count).sum() + 1];
    all.rows = new float[parts.stream().mapToInt(part -> part.used).reduce(0, Math::addExact)];
    for (Tables part : parts) {
      System.arraycopy(part.rows, 0, all.rows, all.used, part.used);
      for (int table = 1; table <= part.count; table++) {
        all.starts[++all.count] = all.used + part.starts[table];
      }
      all.used += part.used;
    }
    return all;
  }

  /**
   * The start of the row of a table from which to interpolate.
   *
   * @param column 0 to look for a level, or 1 for a first value
   * @param hint the last answer for this table, from which the search starts
   */
  public int find(int table, int column, double value, int hint) {
    int row = hint;
    while (value >= rows[row + ROW + column] && row + 2 * ROW < starts[table + 1]) {
      row += ROW;
    }
    while (value < rows[row + column] && row > starts[table]) {
      row -= ROW;
    }
    return row;
  }
}
