package polder.flood.internal.models;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes arrays of doubles with attributes, as classic NetCDF or as HDF5. */
final class TestResults {
  enum Format {
    CDF1,
    CDF2,
    CDF5,
    HDF5
  }

  /** One that grows has the unlimited dimension first. */
  private record Entry(
      String name, int[] shape, boolean grows, double[] values, Map<String, Object> attributes) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Object> global = new LinkedHashMap<>();

  TestResults list(String name, double... values) {
    return add(name, new int[] {values.length}, false, values);
  }

  TestResults table(String name, int width, double... values) {
    return add(name, new int[] {values.length / width, width}, false, values);
  }

  TestResults times(String units, double... values) {
    return add("time", new int[] {values.length}, true, values).with("units", units);
  }

  /** A row for each time. */
  TestResults series(String name, int width, double... values) {
    return add(name, new int[] {values.length / width, width}, true, values);
  }

  private TestResults add(String name, int[] shape, boolean grows, double[] values) {
    entries.add(new Entry(name, shape, grows, values, new LinkedHashMap<>()));
    return this;
  }

  /** An attribute of the last array, or of the file before the first. */
  TestResults with(String key, Object value) {
    (entries.isEmpty() ? global : entries.get(entries.size() - 1).attributes)
        .put(key, value instanceof Number number ? new double[] {number.doubleValue()} : value);
    return this;
  }

  Path write(Path file, Format format) throws IOException {
    if (format == Format.HDF5) {
      writeHdf5(file);
      return file;
    }
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    out.write(header(format, header(format, 0).length));
    for (int row = -1; row < records(); row++) {
      for (Entry entry : entries) {
        int length = length(entry);
        for (int i = 0; entry.grows == (row >= 0) && i < length; i++) {
          out.writeDouble(entry.values[Math.max(0, row) * length + i]);
        }
      }
    }
    return Files.write(file, bytes.toByteArray());
  }

  private int records() {
    return entries.stream().filter(Entry::grows).mapToInt(entry -> entry.shape[0]).max().orElse(0);
  }

  private static int length(Entry entry) {
    return entry.values.length / (entry.grows ? entry.shape[0] : 1);
  }

  private byte[] header(Format format, int start) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    boolean wide = format == Format.CDF5;
    out.writeBytes("CDF" + (char) (format.name().charAt(3) - '0'));
    whole(out, wide, records());
    List<Integer> dimensions =
        IntStream.concat(
                IntStream.of(0), entries.stream().flatMapToInt(entry -> Arrays.stream(entry.shape)))
            .distinct()
            .boxed()
            .toList();
    out.writeInt(10);
    whole(out, wide, dimensions.size());
    for (int length : dimensions) {
      text(out, wide, "n" + length);
      whole(out, wide, length);
    }
    attributes(out, wide, global);
    out.writeInt(11);
    whole(out, wide, entries.size());
    int begin = start;
    for (Entry entry : entries.stream().sorted(Comparator.comparing(Entry::grows)).toList()) {
      text(out, wide, entry.name);
      whole(out, wide, entry.shape.length);
      for (int axis = 0; axis < entry.shape.length; axis++) {
        whole(out, wide, axis == 0 && entry.grows ? 0 : dimensions.indexOf(entry.shape[axis]));
      }
      attributes(out, wide, entry.attributes);
      out.writeInt(6);
      whole(out, wide, 8 * length(entry));
      whole(out, format != Format.CDF1, begin);
      begin += 8 * length(entry);
    }
    return bytes.toByteArray();
  }

  private static void whole(DataOutputStream out, boolean wide, int value) throws IOException {
    out.write(new byte[wide ? 4 : 0]);
    out.writeInt(value);
  }

  private static void text(DataOutputStream out, boolean wide, String text) throws IOException {
    whole(out, wide, text.length());
    out.writeBytes(text + "\0".repeat(-text.length() & 3));
  }

  private static void attributes(DataOutputStream out, boolean wide, Map<String, Object> all)
      throws IOException {
    out.writeInt(all.isEmpty() ? 0 : 12);
    whole(out, wide, all.size());
    for (var attribute : all.entrySet()) {
      text(out, wide, attribute.getKey());
      if (attribute.getValue() instanceof double[] numbers) {
        out.writeInt(6);
        whole(out, wide, numbers.length);
        for (double number : numbers) {
          out.writeDouble(number);
        }
      } else {
        out.writeInt(2);
        text(out, wide, (String) attribute.getValue());
      }
    }
  }

  private void writeHdf5(Path file) {
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      global.forEach(hdf::putAttribute);
      for (Entry entry : entries) {
        String[] path = entry.name.split("/");
        WritableGroup group = hdf;
        for (String name : Arrays.copyOf(path, path.length - 1)) {
          group =
              group.getChildren().get(name) instanceof WritableGroup child
                  ? child
                  : group.putGroup(name);
        }
        int width = entry.values.length / entry.shape[0];
        Object data =
            entry.shape.length == 1
                ? entry.values
                : IntStream.range(0, entry.shape[0])
                    .mapToObj(
                        row -> Arrays.copyOfRange(entry.values, row * width, (row + 1) * width))
                    .toArray(double[][]::new);
        entry.attributes.forEach(group.putDataset(path[path.length - 1], data)::putAttribute);
      }
    }
  }
}
