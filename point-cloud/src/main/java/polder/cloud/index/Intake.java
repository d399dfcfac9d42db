package polder.cloud.index;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;
import polder.cloud.las.ExtraAttribute;
import polder.cloud.las.LasSchema;

/**
 * The first stage: decodes every point once, puts it on the common lattice and spills it to its
 * cell.
 */
final class Intake {
  private static final int MAX_CELLS_IN_BATCH = 8192;

  /** The headers' bounds were far too small, and so is the grid that was guessed from them. */
  static final class GridTooFineException extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final IndexLayout layout;
  private final CellGrid grid;
  private final Reading reading;
  private final Scatter scatter;

  /** The low bytes of each colour in the batch, in case the file's colours turn out to be 8-bit. */
  private final int[] lowColours;

  private long order;

  Intake(IndexLayout layout, CellGrid grid, Reading reading, Scatter scatter) {
    this.layout = layout;
    this.grid = grid;
    this.reading = reading;
    this.scatter = scatter;
    lowColours = new int[layout.batchPoints()];
  }

  void read(int run) throws IOException {
    LasSchema schema = reading.fileOf(run).schema();
    Xyz scale = schema.lattice().unit().over(layout.lattice().unit());
    Xyz shift =
        schema.lattice().origin().minus(layout.lattice().origin()).over(layout.lattice().unit());
    @Nullable ExtraAttribute[] extras =
        layout.extras().stream()
            .map(
                name ->
                    schema.extras().stream()
                        .filter(extra -> extra.name().equals(name))
                        .findFirst()
                        .orElse(null))
            .toArray(ExtraAttribute[]::new);
    PointFormat format = schema.format();
    order = (long) run << 24;
    reading.read(
        run,
        (records, count) -> {
          for (int at = 0; at < count * format.length(); at += format.length()) {
            int word =
                scatter.place(
                    (long) Math.rint(format.steps(records, at, 0) * scale.x() + shift.x()),
                    (long) Math.rint(format.steps(records, at, 1) * scale.y() + shift.y()),
                    (long) Math.rint(format.steps(records, at, 2) * scale.z() + shift.z()));
            convert(format, extras, records, at, word);
            if (scatter.isFull()) {
              flush(run);
            }
          }
        });
    flush(run);
  }

  private void convert(
      PointFormat format, @Nullable ExtraAttribute[] extras, byte[] records, int at, int word) {
    int red = format.colour(records, at, 0);
    int green = format.colour(records, at, 1);
    int blue = format.colour(records, at, 2);
    int[] words = scatter.words;
    lowColours[scatter.count() - 1] = (red & 0xFF) | ((green & 0xFF) << 8) | ((blue & 0xFF) << 16);
    words[word + StoredPoint.COLOUR] =
        (red >> 8)
            | (green & 0xFF00)
            | ((blue & 0xFF00) << 8)
            | (format.classification(records, at) << 24);
    words[word + StoredPoint.DETAILS] =
        format.intensity(records, at)
            | (format.returnNumber(records, at) << 16)
            | (format.returns(records, at) << 20);
    for (int i = 0; i < extras.length; i++) {
      ExtraAttribute extra = extras[i];
      words[word + StoredPoint.WORDS + i] =
          Float.floatToRawIntBits(extra == null ? Float.NaN : (float) extra.value(records, at));
    }
  }

  private void flush(int run) throws IOException {
    if (scatter.cellsInBatch() > MAX_CELLS_IN_BATCH && !grid.isCoarsest()) {
      throw new GridTooFineException();
    }
    int stride = layout.stride();
    boolean narrow = reading.fileOf(run).schema().format().hasColour();
    for (int i = 0; i < scatter.count() && narrow; i++) {
      narrow = (scatter.words[i * stride + StoredPoint.COLOUR] & 0xFF_FFFF) == 0;
    }
    for (int i = 0; i < scatter.count() && narrow; i++) {
      scatter.words[i * stride + StoredPoint.COLOUR] |= lowColours[i];
    }
    scatter.flush(order++, narrow ? reading.tallyOf(run) : null);
  }
}
