package polder.cloud.cluster;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings of curvilinear clustering (Schiffner, Ritter, Steinhauser and Benger, "Using
 * Curvilinear Grids to Redistribute Cluster Cells for Large Point Clouds").
 *
 * @param columns with rows and levels, the cells along x, y and z; in a frustum, across, down and
 *     into the picture
 * @param move whether heavy cells hand points to lighter neighbours
 * @param lowerBound the paper's lb: within this many cell widths of its centre, a cell keeps its
 *     points
 * @param gamma the paper's γ: the higher, the further a cell gives way
 */
public record Clustering(
    int columns, int rows, int levels, boolean move, double lowerBound, double gamma) {
  public static final int MAX_SIDE = 4096;
  public static final int MAX_CELLS = 1 << 30;

  /** In cell widths; with a gamma of 1, the default of the paper's section 3.2. */
  public static final double USUAL_LOWER_BOUND = 0.1;

  public Clustering {
    if (Math.min(columns, Math.min(rows, levels)) < 1
        || Math.max(columns, Math.max(rows, levels)) > MAX_SIDE
        || (long) columns * rows * levels > MAX_CELLS) {
      throw new IllegalArgumentException(
          "a grid has 1 to " + MAX_SIDE + " cells a side, and at most " + MAX_CELLS + " in all");
    }
    if (!(lowerBound >= 0 && lowerBound <= 0.5 && gamma > 0 && gamma <= 100)) {
      throw new IllegalArgumentException(
          "the lower bound lies between 0 and 0.5, and gamma above 0 and up to 100");
    }
  }

  /** With the move, on a grid written as "75x75x15". */
  public static Clustering on(String grid) {
    Matcher sides =
        Pattern.compile("(\\d{1,9}) ?[xX×] ?(\\d{1,9}) ?[xX×] ?(\\d{1,9})").matcher(grid);
    if (!sides.matches()) {
      throw new IllegalArgumentException("a grid is three numbers of cells, such as 75x75x15");
    }
    return new Clustering(
        Integer.parseInt(sides.group(1)),
        Integer.parseInt(sides.group(2)),
        Integer.parseInt(sides.group(3)),
        true,
        USUAL_LOWER_BOUND,
        1);
  }

  public Clustering withMove(boolean moving, double newLowerBound, double newGamma) {
    return new Clustering(columns, rows, levels, moving, newLowerBound, newGamma);
  }

  public int cells() {
    return columns * rows * levels;
  }

  int side(int axis) {
    return axis == 0 ? columns : axis == 1 ? rows : levels;
  }

  /**
   * How far from its centre, in cell widths, a cell keeps its points on the side of a neighbour. It
   * is max(lb, (neighbour / (own + neighbour))^γ), from the weights of the two cells. This is the
   * paper's equation 3 as its text describes it. As printed, the equation takes the minimum, and
   * has the cell's own density in the numerator.
   */
  double bound(double own, double neighbour) {
    double share = neighbour / (own + neighbour);
    return own > neighbour ? Math.max(lowerBound, gamma == 1 ? share : Math.pow(share, gamma)) : 1;
  }
}
