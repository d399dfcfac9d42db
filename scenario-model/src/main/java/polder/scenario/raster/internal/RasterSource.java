package polder.scenario.raster.internal;

import java.awt.geom.AffineTransform;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import polder.scenario.raster.internal.codec.SampleType;

/** What a raster's own file holds, before its side files have had their say. */
interface RasterSource extends Closeable {
  int width();

  int height();

  /** The number of bands, without an alpha band. */
  int bands();

  SampleType type();

  /** From columns and rows, counted from the image's corner, to the map. */
  Optional<AffineTransform> toWorld() throws IOException;

  Band band(int band);

  GeoKeys keys();

  /** One row as it is stored, with NaN where a mask or an alpha band hides it. */
  void readRow(int band, int row, double absent, double[] target) throws IOException;
}
