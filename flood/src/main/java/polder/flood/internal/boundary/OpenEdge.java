package polder.flood.internal.boundary;

import java.util.stream.IntStream;
import polder.flood.ground.Grid;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.flood.internal.solver.Weir;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.internal.Conditions.Side;

/**
 * Lets water run off one side of the data as over a brink: at the critical speed √(g h), or at its
 * own if it comes faster. The side is the outermost pixel of each row or column.
 */
public final class OpenEdge implements Term {
  private final int[] cells;
  private final float[] beds;
  private final double width;
  private final boolean northward;
  private final int outward;

  public OpenEdge(Water water, FineGround ground, Side side) {
    Grid grid = ground.grid;
    width = grid.cell();
    northward = side == Side.NORTH || side == Side.SOUTH;
    outward = side == Side.NORTH || side == Side.EAST ? 1 : -1;
    int depth = northward ? grid.rows() : grid.columns();
    int[] pixels =
        IntStream.range(0, northward ? grid.columns() : grid.rows())
            .flatMap(
                lane ->
                    IntStream.range(0, depth)
                        .map(step -> outward > 0 ? depth - 1 - step : step)
                        .map(
                            step ->
                                northward
                                    ? step * grid.columns() + lane
                                    : lane * grid.columns() + step)
                        .filter(ground::isOpen)
                        .limit(1))
            .filter(pixel -> water.owners()[pixel] >= 0)
            .toArray();
    cells = IntStream.of(pixels).map(pixel -> water.owners()[pixel]).toArray();
    beds = new float[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      beds[i] = ground.heights[pixels[i]];
    }
  }

  @Override
  public void apply(Water water, double from, double to, Ledger ledger) {
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      double depth = water.level(cell) - Math.max(beds[i], water.bottom(cell));
      if (depth > Water.FILM && !water.isHeld(cell)) {
        double speed =
            Math.max(Math.sqrt(Weir.GRAVITY * depth), outward * water.velocity(cell, northward));
        double volume = Math.min(0.9 * water.volume(cell), speed * depth * width * (to - from));
        water.add(cell, -volume);
        ledger.outflow += volume;
      }
    }
  }
}
