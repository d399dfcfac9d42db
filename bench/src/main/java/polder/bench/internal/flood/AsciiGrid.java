package polder.bench.internal.flood;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes Esri's ASCII grid, the only format in which LISFLOOD-FP takes its ground. */
final class AsciiGrid {
  private AsciiGrid() {}

  /**
   * @param values row by row from the top, with NaN for no data
   */
  static void write(Path file, double west, double south, double cell, int columns, float[] values)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("ncols " + columns + "\nnrows " + values.length / columns + "\n");
      out.write("xllcorner " + west + "\nyllcorner " + south + "\n");
      out.write("cellsize " + cell + "\nNODATA_value -9999\n");
      for (int i = 0; i < values.length; i++) {
        out.write(Float.isNaN(values[i]) ? "-9999" : Float.toString(values[i]));
        out.write((i + 1) % columns == 0 ? '\n' : ' ');
      }
    }
  }
}
