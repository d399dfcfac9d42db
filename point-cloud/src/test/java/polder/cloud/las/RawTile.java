package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;

/** A flat tile of 20 by 20 ground points, with records laid out as other programs write them. */
public final class RawTile {
  private final List<Vlr> records = new ArrayList<>();
  private final List<Integer> extraValues = new ArrayList<>();
  private int flags;

  /** GeoTIFF keys, each followed by its value. */
  public RawTile keys(int... pairs) {
    var data = ByteBuffer.allocate(8 + 4 * pairs.length).order(ByteOrder.LITTLE_ENDIAN);
    data.putChar((char) 1).putChar((char) 1).putChar((char) 0).putChar((char) (pairs.length / 2));
    for (int i = 0; i < pairs.length; i += 2) {
      data.putChar((char) pairs[i])
          .putChar((char) 0)
          .putChar((char) 1)
          .putChar((char) pairs[i + 1]);
    }
    records.add(new Vlr("LASF_Projection", 34735, data.array()));
    return this;
  }

  public RawTile text(String wkt) {
    records.add(new Vlr("LASF_Projection", 2112, (wkt + "\0").getBytes(UTF_8)));
    return this;
  }

  /** An attribute of 16 bits with no sign, and the number that every point stores in it. */
  public RawTile extra(String name, double scale, int stored) {
    var data = ByteBuffer.allocate(192).order(ByteOrder.LITTLE_ENDIAN);
    data.put(2, (byte) 3).put(3, (byte) 8).put(4, name.getBytes(UTF_8)).putDouble(112, scale);
    records.add(new Vlr("LASF_Spec", 4, data.array()));
    extraValues.add(stored);
    return this;
  }

  public RawTile withheld() {
    flags = 128;
    return this;
  }

  /** The points lie one unit apart, from a corner. */
  public Path write(Path file, double x, double y, double z) throws IOException {
    Files.createDirectories(file.getParent());
    var format = new PointFormat(0, 20 + 2 * extraValues.size());
    var lattice = new Lattice(Xyz.ONE.times(0.001), new Xyz(x, y, 0));
    try (var writer = new LasWriter(file, new LasSchema(format, lattice, 0, records), "test")) {
      for (int i = 0; i < 400; i++) {
        var record = ByteBuffer.allocate(format.length()).order(ByteOrder.LITTLE_ENDIAN);
        record.putInt(i % 20 * 1000).putInt(i / 20 * 1000).putInt((int) Math.round(z * 1000));
        record.put(15, (byte) (2 | flags)).position(20);
        extraValues.forEach(value -> record.putShort(value.shortValue()));
        writer.write(record.array(), 0);
      }
    }
    return file;
  }
}
