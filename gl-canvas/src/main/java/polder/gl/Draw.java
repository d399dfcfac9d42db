package polder.gl;

/**
 * The first points of a batch, as one picture draws them.
 *
 * @param gap the least distance in pixels that each point must close
 */
record Draw(ResidentBatch resident, int points, double gap) {
  int pages() {
    return PointPool.pagesFor(points);
  }
}
