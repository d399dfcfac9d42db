package polder.cloud.foreign;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;

/**
 * Rows of numbers on their way to a LAS file. They wait on disk, as its scale and fields depend on
 * all of them.
 */
final class PointTable implements Closeable {
  /**
   * What the columns hold: each is a column's number, or -1. All other columns that have a name
   * become extra attributes.
   */
  record Roles(
      List<Integer> position,
      List<Integer> colour,
      int intensity,
      int classification,
      List<String> names) {}

  private final Path spill;
  private final DataOutputStream output;
  private final List<DoubleSummaryStatistics> ranges;
  private final BitSet fractional = new BitSet();
  private final ByteBuffer row;
  private long rows;

  PointTable(Path target, int columns) throws IOException {
    spill = target.resolveSibling(target.getFileName() + ".rows");
    output = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(spill), 1 << 16));
    ranges = Stream.generate(DoubleSummaryStatistics::new).limit(columns).toList();
    row = ByteBuffer.allocate(columns * Double.BYTES);
  }

  /** NaN stands for no value. */
  void add(double[] values) throws IOException {
    for (int column = 0; column < values.length; column++) {
      row.putDouble(column * Double.BYTES, values[column]);
      if (!Double.isNaN(values[column])) {
        ranges.get(column).accept(values[column]);
        if (values[column] != Math.rint(values[column])) {
          fractional.set(column);
        }
      }
    }
    output.write(row.array());
    rows++;
  }

  boolean hasValues(int column) {
    return ranges.get(column).getCount() > 0;
  }

  /** Whether a column holds only whole numbers from 0 up to some limit. */
  boolean isWhole(int column, int most) {
    return column >= 0
        && !fractional.get(column)
        && ranges.get(column).getMin() >= 0
        && ranges.get(column).getMax() <= most;
  }

  /**
   * @param decimals the digits of the position that count, on each axis
   */
  void write(
      Path target, Roles roles, int[] decimals, DeclaredCrs crs, String software, Progress progress)
      throws IOException {
    output.close();
    boolean whole = roles.colour().stream().allMatch(column -> isWhole(column, 0xFFFF));
    boolean shares =
        roles.colour().stream()
            .allMatch(
                column ->
                    column >= 0
                        && ranges.get(column).getMin() >= 0
                        && ranges.get(column).getMax() <= 1);
    List<Integer> colour = whole || shares ? roles.colour() : List.of();
    double colourScale =
        shares ? 0xFFFF : colour.stream().allMatch(column -> isWhole(column, 0xFF)) ? 257 : 1;
    int intensity = isWhole(roles.intensity(), 0xFFFF) ? roles.intensity() : -1;
    int classification = isWhole(roles.classification(), 0xFF) ? roles.classification() : -1;
    int[] extras =
        IntStream.range(0, ranges.size())
            .filter(
                column ->
                    hasValues(column)
                        && column != intensity
                        && column != classification
                        && !colour.contains(column)
                        && !roles.position().contains(column))
            .toArray();
    Lattice lattice = latticeFor(roles.position().stream().map(ranges::get).toList(), decimals);
    int id = classification >= 0 && !isWhole(classification, 31) ? 7 : colour.isEmpty() ? 0 : 2;
    // An extra attribute must not pass for the standard field that its values did not fit.
    List<String> names =
        Arrays.stream(extras)
            .mapToObj(roles.names()::get)
            .map(
                name ->
                    PointFormat.standard(7).attributes().stream().anyMatch(name::equalsIgnoreCase)
                        ? name + " value"
                        : name)
            .toList();
    LasSchema schema =
        LasSchema.of(PointFormat.standard(id), lattice).withCrs(crs).withExtras(id, lattice, names);
    PointFormat format = schema.format();
    var record = ByteBuffer.allocate(format.length()).order(ByteOrder.LITTLE_ENDIAN);
    byte[] bytes = record.array();
    format.setReturn(bytes, 0, 1, 1);
    DoubleBuffer values = row.asDoubleBuffer();
    try (var input =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(spill), 1 << 16));
        var writer = new LasWriter(target, schema, software)) {
      for (long done = 0; done < rows; done++) {
        if (done % 0x10000 == 0) {
          progress.report((double) done / rows);
        }
        input.readFully(row.array());
        for (int axis = 0; axis < 3; axis++) {
          format.setSteps(
              bytes, 0, axis, (int) lattice.steps(axis, values.get(roles.position().get(axis))));
          format.setColour(
              bytes,
              0,
              axis,
              colour.isEmpty() ? 0 : (int) Math.round(colourScale * values.get(colour.get(axis))));
        }
        format.setIntensity(bytes, 0, intensity < 0 ? 0 : (int) values.get(intensity));
        format.setClassification(
            bytes, 0, classification < 0 ? 0 : (int) values.get(classification));
        for (int i = 0; i < extras.length; i++) {
          record.putDouble(schema.extras().get(i).position(), values.get(extras[i]));
        }
        writer.write(bytes, 0);
      }
    }
  }

  /** As fine as the digits, or else as 32 bits allow. */
  private static Lattice latticeFor(List<DoubleSummaryStatistics> axes, int[] decimals) {
    Xyz unit =
        Xyz.of(
            axis ->
                Math.pow(
                    10,
                    Math.max(
                        -decimals[axis],
                        Math.ceil(
                            Math.log10(
                                Math.max(1e-30, axes.get(axis).getMax() - axes.get(axis).getMin())
                                    / 1e9)))));
    return new Lattice(
        unit,
        Xyz.of(
            axis ->
                axes.get(axis).getCount() == 0
                    ? 0
                    : Math.floor(axes.get(axis).getMin() / unit.get(axis) / 1e6)
                        * 1e6
                        * unit.get(axis)));
  }

  @Override
  public void close() throws IOException {
    try {
      output.close();
    } finally {
      Files.deleteIfExists(spill);
    }
  }
}
