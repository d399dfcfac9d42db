package polder.flood;

import java.util.Arrays;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.FloodEvent;

/**
 * A gap in a dyke that grows as Verheij and Van der Knaap describe: it deepens at a fixed width,
 * and then widens with the head across it. It is a weir between the two toes, so its width does not
 * depend on the grid.
 */
final class Breach implements Forcing {
  static final double FIRST_WIDTH = 10;
  static final double DEEPENING_HOURS = 0.1;

  private final BreachSite site;
  private final FloodEvent.Breach settings;
  private final Bed bed;
  private double width = FIRST_WIDTH;
  private double hoursWidening;
  private double flow;
  private int[][] toes = new int[0][];
  private double toesFor;

  Breach(BreachSite site, FloodEvent.Breach settings, Bed bed) {
    this.site = site;
    this.settings = settings;
    this.bed = bed;
  }

  /** The metres gained between two times in hours, at a head in metres. */
  static double growth(double head, boolean clay, double from, double to) {
    double critical = clay ? 0.5 : 0.2; // m/s
    double rate = 0.04 * Weir.GRAVITY / critical;
    return 1.3
        * Math.sqrt(Weir.GRAVITY)
        * Math.pow(head, 1.5)
        / critical
        * Math.log10((1 + rate * to) / (1 + rate * from));
  }

  /** Zero until it has opened. */
  double width() {
    return toes.length == 0 ? 0 : width;
  }

  /**
   * The low cells on each side within half the width of the toe. The dyke itself keeps the two
   * apart.
   */
  private void findToes() {
    toesFor = width;
    float limit = (float) (site.sill() + 0.25 * (site.crest() - site.sill()));
    toes =
        Stream.of(site.one(), site.other())
            .map(
                toe ->
                    bed.patch(
                        bed.cellAt(toe.x, toe.y),
                        limit,
                        cell -> {
                          Coordinate centre = bed.centre(cell);
                          return centre.distance(toe) <= Math.max(width / 2, 1.5 * bed.grid.cell())
                              && centre.distance(toe)
                                  <= Math.min(
                                      centre.distance(site.one()), centre.distance(site.other()));
                        }))
            .toArray(int[][]::new);
  }

  /** The level of the water on one side, or of the lowest ground while it is dry. */
  private static double levelOf(ShallowWater water, int[] cells) {
    double sum = 0;
    double depths = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int cell : cells) {
      sum += water.level(cell) * water.depth(cell);
      depths += water.depth(cell);
      lowest = Math.min(lowest, water.level(cell));
    }
    return depths > 1e-3 ? sum / depths : lowest;
  }

  @Override
  public double apply(ShallowWater water, double time, double step) {
    double hours = time / 3600 - settings.startHours();
    if (hours < 0) {
      return 0;
    }
    if (width > 1.1 * toesFor) {
      findToes();
    }
    // The water moves first, so that the heads below are the ones that the solver's next step sees.
    double added =
        move(
            water,
            toes[flow > 0 ? 0 : 1],
            toes[flow > 0 ? 1 : 0],
            Math.abs(flow) * width * step / bed.grid.cell() / bed.grid.cell());
    double floor =
        site.crest() - (site.crest() - site.sill()) * Math.min(1, hours / DEEPENING_HOURS);
    double one = levelOf(water, toes[0]) - floor;
    double other = levelOf(water, toes[1]) - floor;
    double upstream = Math.max(one, other);
    double downstream = Math.max(0, Math.min(one, other));
    if (upstream < 1e-3) {
      flow = 0;
      return added;
    }
    double length = Math.max(site.length(), 2 * bed.grid.cell());
    flow =
        (flow + step * Weir.GRAVITY * upstream * (one - other) / length)
            / (1 + step * Weir.loss(upstream, downstream, length) * Math.abs(flow));
    flow = Math.copySign(Math.min(Math.abs(flow), Weir.freeFlow(upstream)), flow);
    if (hours > DEEPENING_HOURS) {
      width +=
          growth(
              upstream - downstream, settings.clay(), hoursWidening, hoursWidening + step / 3600);
      hoursWidening += step / 3600;
    }
    return added;
  }

  /**
   * Returns the cubic metres that came from open water whose level is given, less those that went
   * there.
   *
   * @param depth the water to move, as a depth on one cell
   */
  private double move(ShallowWater water, int[] from, int[] to, double depth) {
    double available = Arrays.stream(from).mapToDouble(water::depth).sum();
    double share = available > 0 ? Math.min(0.5, depth / available) : 0;
    double added = 0;
    for (int cell : from) {
      added += water.raise(cell, -share * water.depth(cell));
    }
    for (int cell : to) {
      added += water.raise(cell, share * available / to.length);
    }
    return added * bed.grid.cell() * bed.grid.cell();
  }

  @Override
  public double deepest(ShallowWater water, double time, double step) {
    return 0;
  }
}
