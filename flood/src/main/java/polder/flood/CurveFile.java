package polder.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import polder.flood.curve.internal.CurveReader;
import polder.flood.curve.internal.CurveTable;
import polder.scenario.Curve;

/**
 * Reads a curve from CSV as spreadsheets and gauges save it. Its titles name the units, and without
 * them it is in seconds and metres or m³/s.
 */
public final class CurveFile {
  /** With no terrain to judge a level by, any on land will do. In metres. */
  private static final CurveReader.Use ANY = new CurveReader.Use(null, -500, 9000);

  private CurveFile() {}

  /** In seconds, and in metres or m³/s. A file that leaves its meaning in doubt is refused. */
  public static Curve read(Path file) throws IOException {
    return CurveReader.read(CurveTable.read(file), ANY, Map.of()).orRefuse().curve();
  }
}
