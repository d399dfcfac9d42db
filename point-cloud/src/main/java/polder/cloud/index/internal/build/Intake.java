package polder.cloud.index.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import polder.cloud.PointBlock;
import polder.cloud.PointFormat;
import polder.cloud.Tally;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PointConverter;
import polder.cloud.index.internal.storage.WordFile;
import polder.cloud.las.LasFile;

/**
 * The first stage: decodes every point once, puts it on the common lattice and spills it to its
 * cell. One for each thread.
 */
public final class Intake {
  private static final int MAX_CELLS_IN_BATCH = 8192;

  /** The headers' bounds were far too small, and so is the grid that was guessed from them. */
  public static final class GridTooFineException extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final IndexLayout layout;
  private final CellGrid grid;
  private final Scatter scatter;
  private final IntConsumer counter;
  private final BatchObserver preview;

  /**
   * @param counter hears how many more points have been read, and may stop the work
   */
  public Intake(
      IndexLayout layout,
      CellGrid grid,
      WordFile spill,
      IntConsumer counter,
      BatchObserver preview) {
    this.layout = layout;
    this.grid = grid;
    this.counter = counter;
    this.preview = preview;
    scatter = new Scatter(layout, grid, spill);
  }

  public RunSummary read(LasFile file, List<PointBlock> blocks) throws IOException {
    var survey = new RunSummary(new Tally(), new ArrayList<>());
    var converter = new PointConverter(layout, file.schema());
    PointFormat format = file.schema().format();
    file.read(
        blocks,
        (records, count) -> {
          boolean wasNarrow = !survey.tally().hasWideColour();
          survey.tally().add(format, records, count);
          boolean narrow = !survey.tally().hasWideColour();
          // Points with 8-bit colours are spilled apart, as the file may yet prove to be 16-bit.
          if (wasNarrow && !narrow) {
            flush(survey, true);
          }
          preview.offer(file.schema(), records, count, narrow);
          for (int done = 0; done < count; ) {
            int more = Math.min(count - done, scatter.room());
            place(converter, records, done * format.length(), more, narrow);
            done += more;
            if (scatter.room() == 0) {
              flush(survey, narrow);
            }
          }
          counter.accept(count);
        });
    flush(survey, !survey.tally().hasWideColour());
    return survey;
  }

  private void place(
      PointConverter converter, byte[] records, int first, int count, boolean narrow) {
    int length = converter.format.length();
    for (int at = first; at < first + count * length; at += length) {
      converter.fill(
          records,
          at,
          narrow,
          scatter.words,
          scatter.place(
              converter.x(records, at), converter.y(records, at), converter.z(records, at)));
    }
  }

  private void flush(RunSummary survey, boolean narrow) throws IOException {
    if (scatter.cellsInBatch() > MAX_CELLS_IN_BATCH && !grid.isCoarsest()) {
      throw new GridTooFineException();
    }
    survey.pieces().addAll(scatter.flush(narrow));
  }
}
