package polder.flood.internal.run;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import polder.cloud.Parallel;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.flood.internal.solver.PixelWater;
import polder.flood.internal.solver.Simulation;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Boundary;

/** Chooses the size of a flood's pixels and cells, by the time and the memory that they take. */
public final class CellChoice {
  private static final double[] CELLS = {1, 2, 3, 5, 10, 15, 25, 50, 100, 250, 500, 1000};
  private static final double MOST_PIXELS = 12e6;

  /** What a pixel takes in any flood, and what a cell adds without and with tables. */
  private static final int PIXEL_BYTES = 48;

  private static final int PLAIN_BYTES = 200;
  private static final int TABLE_BYTES = 700;

  /** The seconds that one core takes for a step of a cell, if half the land gets wet. */
  private static final double PLAIN_SECONDS = 3e-9;

  private static final double TABLE_SECONDS = 70e-9;

  /** The seconds for which a room waits, and those in which a rough answer should come. */
  private static final double PATIENCE = 30;

  private static final double AT_ONCE = 2;

  private final EditedGround ground;
  private final double lowestLevel;

  /**
   * @param lowestLevel about that of the lowest land, from which depths are guessed
   */
  public CellChoice(EditedGround ground, double lowestLevel) {
    this.ground = ground;
    this.lowestLevel = lowestLevel;
  }

  public double count(double cell) {
    Grid grid = ground.grid(cell);
    return (double) grid.columns() * grid.rows();
  }

  public static double memory() {
    return 0.6 * Runtime.getRuntime().maxMemory();
  }

  /** The data's own cells, or the least multiple of them that fits. */
  private double finest() {
    double natural = ground.naturalCell();
    int times = 1;
    while (count(times * natural) > Math.min(MOST_PIXELS, 0.75 * memory() / PIXEL_BYTES)) {
      times += 1 + times / 8;
    }
    return times * natural;
  }

  /** The pixels under cells of a size, which are those very cells if they are nearly as fine. */
  public double pixelFor(double cell) {
    return cell < 1.001 * finest() ? cell : finest();
  }

  /** The event's own, or else the finest that answers in about half a minute. */
  public double cellFor(FloodEvent event) {
    return event.cell() > 0 ? event.cell() : within(PATIENCE, event);
  }

  /** One that answers within seconds; that of {@link #cellFor} if that is hardly slower. */
  public double roughCellFor(FloodEvent event) {
    double cell = cellFor(event);
    return seconds(event, cell) <= 3 * AT_ONCE ? cell : Math.max(cell, within(AT_ONCE, event));
  }

  private double within(double seconds, FloodEvent event) {
    double pixel = finest();
    return DoubleStream.concat(
            DoubleStream.of(pixel), Arrays.stream(CELLS).filter(cell -> cell > 1.9 * pixel))
        .filter(cell -> bytes(event, cell) <= memory() && seconds(event, cell) <= seconds)
        .findFirst()
        .orElse(Math.max(pixel, CELLS[CELLS.length - 1]));
  }

  private boolean isPlain(double cell) {
    return cell == pixelFor(cell) && PixelWater.isAvailable();
  }

  private double seconds(FloodEvent event, double cell) {
    if (!event.source().kind().flows()) {
      return 0;
    }
    double depth =
        event.boundaries().stream()
            .filter(boundary -> boundary.kind() == Boundary.Kind.LEVEL)
            .mapToDouble(boundary -> boundary.curve().peak() - lowestLevel)
            .reduce(event.conditions().initialLevel() == null ? 1 : 3, Math::max);
    return count(cell)
        * (event.seconds() / Simulation.stepFor(depth, cell))
        * (event.conditions().rain() == null ? 1 : 2)
        * (isPlain(cell) ? PLAIN_SECONDS : TABLE_SECONDS)
        / Parallel.cores();
  }

  public double bytes(FloodEvent event, double cell) {
    double pixels = count(pixelFor(cell)) * PIXEL_BYTES;
    return switch (event.source().kind()) {
      case STILL -> pixels;
      case RESULTS ->
          pixels + 2.0 * count(cell) * (20 + ((FloodEvent.Results) event.source()).files().size());
      case SURGE, INFLOW, NONE ->
          pixels + count(cell) * (isPlain(cell) ? PLAIN_BYTES : TABLE_BYTES);
    };
  }
}
