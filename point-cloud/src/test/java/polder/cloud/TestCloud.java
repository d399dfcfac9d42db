package polder.cloud;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.Indexer;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;

/** Builds small LAS files with known points, on a millimetre lattice. */
public final class TestCloud {
  /** A point with its class and its colour as 0xRRGGBB. */
  public record Dot(double x, double y, double z, int classification, int rgb) {}

  private final List<Dot> dots = new ArrayList<>();
  private DeclaredCrs crs = DeclaredCrs.NONE;

  public TestCloud crs(DeclaredCrs declared) {
    crs = declared;
    return this;
  }

  public TestCloud add(double x, double y, double z, int classification, int rgb) {
    dots.add(new Dot(x, y, z, classification, rgb));
    return this;
  }

  /** A square grid of grey ground points, each in the middle of its cell. */
  public TestCloud ground(
      double west, double south, double side, double spacing, DoubleBinaryOperator height) {
    for (int row = 0; row < Math.round(side / spacing); row++) {
      for (int column = 0; column < Math.round(side / spacing); column++) {
        double x = west + (column + 0.5) * spacing;
        double y = south + (row + 0.5) * spacing;
        add(x, y, height.applyAsDouble(x, y), 2, 0x808080);
      }
    }
    return this;
  }

  public List<Dot> dots() {
    return dots;
  }

  public Path write(Path file) throws IOException {
    PointFormat format = PointFormat.standard(2);
    Xyz origin =
        dots.isEmpty()
            ? Xyz.ZERO
            : new Xyz(Math.floor(dots.get(0).x()), Math.floor(dots.get(0).y()), 0);
    var lattice = new Lattice(Xyz.ONE.times(0.001), origin);
    byte[] record = new byte[format.length()];
    try (var writer = new LasWriter(file, LasSchema.of(format, lattice).withCrs(crs), "test")) {
      for (Dot dot : dots) {
        for (int axis = 0; axis < 3; axis++) {
          format.setSteps(
              record,
              0,
              axis,
              Math.toIntExact(lattice.steps(axis, new Xyz(dot.x(), dot.y(), dot.z()).get(axis))));
          format.setColour(record, 0, axis, 257 * ((dot.rgb() >> (16 - 8 * axis)) & 0xFF));
        }
        format.setClassification(record, 0, dot.classification());
        format.setReturn(record, 0, 1, 1);
        format.setIntensity(record, 0, dot.rgb() & 0xFF);
        writer.write(record, 0);
      }
    }
    return file;
  }

  /** Writes the cloud into a folder and indexes it there. */
  public CloudIndex index(Path folder) throws IOException {
    Path file = write(Files.createTempFile(folder, "cloud", ".las"));
    return Indexer.update(List.of(file), Files.createTempDirectory(folder, "index"), Progress.NONE);
  }
}
