package polder.cloud.index.internal.build;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import polder.cloud.Tally;
import polder.cloud.index.internal.storage.StepBox;

/**
 * What one run of a file held, and where its points were spilled.
 *
 * @param pieces in the order of the file
 */
public record RunSummary(Tally tally, List<Piece> pieces) {
  /**
   * Some points of one cell.
   *
   * @param narrow whether their colours were taken to be 8-bit, which the rest of the file may
   *     disprove
   */
  public record Piece(Cell.Key key, StepBox box, long firstPoint, int points, boolean narrow) {}

  public void write(DataOutput output) throws IOException {
    tally.write(output);
    output.writeInt(pieces.size());
    for (Piece piece : pieces) {
      piece.key().write(output);
      piece.box().write(output);
      output.writeLong(piece.firstPoint());
      output.writeInt(piece.points());
      output.writeBoolean(piece.narrow());
    }
  }

  public static RunSummary read(DataInput input) throws IOException {
    Tally tally = Tally.read(input);
    List<Piece> pieces = new ArrayList<>();
    for (int left = input.readInt(); left > 0; left--) {
      pieces.add(
          new Piece(
              Cell.Key.read(input),
              StepBox.read(input),
              input.readLong(),
              input.readInt(),
              input.readBoolean()));
    }
    return new RunSummary(tally, pieces);
  }

  /**
   * Adds its pieces to their cells.
   *
   * @param origin tells this run from every other, of any version of any file
   * @param wide whether the file's colours use all 16 bits
   */
  public void addTo(Map<Cell.Key, Cell> cells, long origin, boolean wide) {
    for (Piece piece : pieces) {
      cells
          .computeIfAbsent(piece.key(), Cell::new)
          .add(
              new Cell.Run(origin, piece.firstPoint(), piece.points(), piece.narrow() && wide),
              piece.box());
    }
  }
}
