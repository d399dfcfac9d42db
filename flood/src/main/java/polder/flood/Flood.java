package polder.flood;

import java.util.List;
import java.util.stream.IntStream;

/** Water on a bed: one picture of it, or several through time. Immutable. */
public interface Flood {
  /** A cell counts as flooded when it is deeper than this. */
  double FLOODED = 0.05;

  Bed bed();

  /** The times of its frames, from the start; a single 0 for water that does not move. */
  List<Double> seconds();

  float depth(int frame, int cell);

  float maxDepth(int cell);

  /** The highest speed in m/s; NaN if that is not known. */
  default float maxSpeed(int cell) {
    return Float.NaN;
  }

  /** When the cell first had a centimetre of water; NaN if it never did, or that is not known. */
  default float arrival(int cell) {
    return Float.NaN;
  }

  /** Cubic metres in the last frame. */
  default double volume() {
    int last = seconds().size() - 1;
    return IntStream.range(0, bed().grid.size()).mapToDouble(cell -> depth(last, cell)).sum()
        * bed().grid.cell()
        * bed().grid.cell();
  }

  /** The final width of the breach, in metres; 0 without one. */
  default double breachWidth() {
    return 0;
  }
}
