package polder.cloud.cluster;

import polder.cloud.Xyz;

/**
 * What stands for the points of one cell.
 *
 * @param cell its number, which runs fastest along the columns
 * @param position the weighted mean of the points, in metres
 * @param width that of the cell, in metres
 * @param moved how many of its points came from a neighbour
 * @param rgb the mean colour, as 0xRRGGBB
 * @param classification with the intensity, that of the point nearest the cell's centre
 */
public record Representative(
    int cell,
    Xyz position,
    double width,
    long count,
    long moved,
    double weight,
    int rgb,
    int classification,
    int intensity) {
  /**
   * From a cell's totals.
   *
   * @param mean in fractions of a cell, from half a cell before its lowest corner
   * @param central the class and intensity in its low 24 bits
   */
  public static Representative of(
      ClusterGrid grid,
      int cell,
      Xyz mean,
      long count,
      long moved,
      double weight,
      int rgb,
      int central) {
    return new Representative(
        cell,
        grid.position(cell, Xyz.of(axis -> (mean.get(axis) + 0.5) / ClusterGrid.ONE - 0.5)),
        grid.width(cell),
        count,
        moved,
        weight,
        rgb,
        (central >> 16) & 0xFF,
        central & 0xFFFF);
  }
}
