package polder.gl;

import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.scenario.layers.PreparedLayer;

/** A batch on the GPU: a prefix of its points, in pages of the {@link PointPool}. */
final class ResidentBatch {
  /** The version with which the batch was ordered from the loader. */
  final Object version;

  final Batch batch;
  final int[] pages;
  int uploadedPages;

  /** The pages whose ready points follow the present layers and colours. */
  int readyPages;

  /** The pages whose ready points do too, but for the year, which concerns only some of them. */
  int otherYearPages;

  int year;

  long lastUsed;

  /**
   * What the ready points were made from, and the appearance for which that was last found to hold.
   */
  List<Object> madeFrom = List.of();

  @Nullable Appearance checkedFor;
  List<PreparedLayer> touching = List.of();

  ResidentBatch(Object version, Batch batch) {
    this.version = version;
    this.batch = batch;
    pages = new int[PointPool.pagesFor(batch.count())];
  }

  int uploadedPoints() {
    return Math.min(batch.count(), uploadedPages * PointPool.PAGE);
  }

  /** The place in the pool of a page's first point. */
  int first(int page) {
    return pages[page] * PointPool.PAGE;
  }

  /** How many of the batch's first {@code points} lie on a page. */
  static int onPage(int page, int points) {
    return Math.min(PointPool.PAGE, points - page * PointPool.PAGE);
  }
}
