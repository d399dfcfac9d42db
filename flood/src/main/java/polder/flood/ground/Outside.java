package polder.flood.ground;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells that lie outside the survey: the gaps that reach the edge of the data, and wide
 * holes in it that are no lake. A canal or ditch also reaches the edge, and is told from an
 * unsurveyed strip by its banks.
 */
final class Outside {
  /** Half the width in metres of the widest channel, and of the widest hole that is filled. */
  static final double REACH = 50;

  /** A channel's mouths are at most this share of the length of its banks. */
  private static final double MOUTH = 0.5;

  private final Returns returns;
  private final Grid grid;
  private final float[] heights;

  /** How many cells each lies within the spacing of a point; 0 for one that is not near any. */
  private final byte[] near;

  private final boolean[] outside;

  private Outside(Returns returns, float[] heights) {
    this.returns = returns;
    this.heights = heights;
    grid = returns.grid;
    near = nearData(returns);
    outside = new boolean[grid.size()];
  }

  /**
   * @param heights the ground, NaN where there is none
   * @param whole the whole survey, more coarsely; null if the grid is that, with {@link #REACH} to
   *     spare all round
   */
  static boolean[] find(Returns returns, float[] heights, @Nullable BareGround whole) {
    var search = new Outside(returns, heights);
    if (whole == null) {
      search.startAtBorder();
    } else {
      search.startFrom(whole);
    }
    search.judgeOtherGaps(whole);
    // A step more than the data was widened, so that no notch in its edge is filled.
    Regions.grow(
        search.grid,
        search.outside,
        (cell, steps) ->
            returns.spacing[cell] == 0 && search.near[cell] > 0 && steps <= search.near[cell] + 1);
    return search.outside;
  }

  /** Widens the data by its spacing, which closes the holes between points and cracks at seams. */
  private static byte[] nearData(Returns returns) {
    Grid grid = returns.grid;
    byte[] spacing = returns.spacing;
    byte[] near = spacing.clone();
    int columns = grid.columns();
    for (int at = 0; at < near.length; at++) {
      int reach = spacing[at];
      if (reach == 0
          || (!Regions.onBorder(grid, at)
              && spacing[at - 1] * spacing[at + 1] * spacing[at - columns] * spacing[at + columns]
                  > 0)) {
        continue;
      }
      int first = Math.max(0, at % columns - reach);
      int last = Math.min(columns - 1, at % columns + reach);
      for (int row = Math.max(0, at / columns - reach);
          row <= Math.min(grid.rows() - 1, at / columns + reach);
          row++) {
        for (int next = row * columns + first; next <= row * columns + last; next++) {
          near[next] = (byte) Math.max(near[next], reach);
        }
      }
    }
    return near;
  }

  /** All that a disc sweeps as it rolls round the data. */
  private void startAtBorder() {
    float[] fromData = Regions.distanceTo(grid, at -> near[at] > 0);
    double radius = Math.max(REACH, grid.cell());
    boolean[] centres = new boolean[outside.length];
    Regions.each(
        grid,
        at -> fromData[at] > radius,
        cells -> {
          if (Regions.touchesBorder(grid, cells)) {
            Arrays.stream(cells).forEach(at -> centres[at] = true);
          }
        });
    float[] fromCentres = Regions.distanceTo(grid, at -> centres[at]);
    for (int at = 0; at < outside.length; at++) {
      outside[at] = near[at] == 0 && fromCentres[at] <= radius + grid.cell() / 2;
    }
  }

  private void startFrom(BareGround whole) {
    boolean any = false;
    for (int at = 0; at < outside.length; at++) {
      outside[at] = near[at] == 0 && whole.isOutside(whole.cellUnder(grid, at));
      any |= outside[at];
    }
    double steps = 1.5 * whole.grid.cell() / grid.cell();
    if (any) {
      Regions.grow(grid, outside, (cell, step) -> near[cell] == 0 && step <= steps);
    }
  }

  private void judgeOtherGaps(@Nullable BareGround whole) {
    float[] fromData = whole == null ? Regions.distanceTo(grid, at -> near[at] > 0) : null;
    Regions.each(
        grid,
        at -> near[at] == 0 && !outside[at],
        cells -> {
          int[] mouth = {0};
          for (int at : cells) {
            grid.neighbours(at, next -> mouth[0] += outside[next] ? 1 : 0);
          }
          boolean closed;
          if (mouth[0] > 0) {
            closed = !(whole != null && isInnerGap(cells, whole)) && !isChannel(cells, mouth[0]);
          } else {
            closed =
                fromData != null
                    && Arrays.stream(cells).anyMatch(at -> fromData[at] > REACH + grid.cell())
                    && !isLake(cells);
          }
          for (int i = 0; closed && i < cells.length; i++) {
            outside[cells[i]] = true;
          }
        });
  }

  private boolean isInnerGap(int[] cells, BareGround whole) {
    return 2
            * Arrays.stream(cells).filter(at -> whole.isInnerGap(whole.cellUnder(grid, at))).count()
        > cells.length;
  }

  private boolean isChannel(int[] cells, int mouth) {
    Bank bank = bankOf(cells);
    return mouth <= MOUTH * bank.length && (bank.slopesDown() || bank.bridges > 0);
  }

  private boolean isLake(int[] cells) {
    Bank bank = bankOf(cells);
    return bank.liesLevel() || bank.slopesDown();
  }

  /** That of a gap together with the rim that {@link #nearData} took from it. */
  private Bank bankOf(int[] cells) {
    var gap = new BitSet();
    Arrays.stream(cells).forEach(gap::set);
    int[] front = cells;
    for (int steps = 1; front.length > 0; steps++) {
      IntStream.Builder next = IntStream.builder();
      int taken = steps;
      for (int at : front) {
        grid.neighbours(
            at,
            cell -> {
              if (returns.spacing[cell] == 0 && taken <= 2 * near[cell] && !gap.get(cell)) {
                gap.set(cell);
                next.add(cell);
              }
            });
      }
      front = next.build().toArray();
    }
    return new Bank(returns, heights, gap.stream().toArray());
  }
}
