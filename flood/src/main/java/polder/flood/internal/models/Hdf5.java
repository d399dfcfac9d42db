package polder.flood.internal.models;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An HDF5 file, which is also what NetCDF-4 is. Links, which may lead to other files, are skipped.
 */
final class Hdf5 implements Store {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

  private final HdfFile file;

  Hdf5(FileChannel channel) throws IOException {
    checkLength(channel);
    file = new HdfFile(channel);
  }

  /** The library reads zeros past the end, so the length in the superblock is checked first. */
  private static void checkLength(FileChannel channel) throws IOException {
    ByteBuffer start = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    channel.read(start, 0);
    int version = start.get(8);
    int addressBytes = start.get(version < 2 ? 13 : 9);
    // It is the third address, after a part whose size depends on the version.
    int at = (version < 2 ? 24 + 4 * version : 12) + 2 * addressBytes;
    long length = addressBytes == Long.BYTES ? start.getLong(at) : start.getInt(at);
    if (start.hasRemaining() || length > channel.size()) {
      throw UnusableResults.damaged("it is shorter than its header says");
    }
  }

  static boolean startsWith(byte[] start) {
    return Arrays.equals(start, SIGNATURE);
  }

  private Optional<Node> node(String path) {
    Optional<Node> at = Optional.of(file);
    for (String name : path.isEmpty() ? new String[0] : path.split("/", -1)) {
      at =
          at.stream()
              .flatMap(Hdf5::children)
              .filter(child -> child.getName().equalsIgnoreCase(name))
              .min(Comparator.comparing(child -> !child.getName().equals(name)));
    }
    return at;
  }

  private static Stream<Node> children(Node node) {
    return node instanceof Group group
        ? group.getChildren().values().stream().filter(child -> !child.isLink())
        : Stream.empty();
  }

  @Override
  public List<String> names(String group) {
    return node(group).stream().flatMap(Hdf5::children).map(Node::getName).sorted().toList();
  }

  @Override
  public Optional<Variable> find(String path) {
    return node(path).filter(Dataset.class::isInstance).map(node -> new Stored((Dataset) node));
  }

  @Override
  public String text(String attribute) {
    return attributeOf(file, attribute) instanceof String text ? text.strip() : "";
  }

  private static @Nullable Object attributeOf(Node node, String key) {
    Attribute attribute = node.getAttribute(key);
    if (attribute == null || attribute.isEmpty()) {
      return null;
    }
    Object data = attribute.getData();
    if (data instanceof String[] texts) {
      return String.join(" ", texts);
    }
    return data instanceof String ? data : flat(data, attribute.getSize());
  }

  private static double[] flat(Object data, long size) {
    double[] values = new double[Math.toIntExact(size)];
    copy(data, values, 0);
    return values;
  }

  /** Copies a number or nested arrays of them, and returns the index after the last. */
  private static int copy(Object data, double[] values, int start) {
    int at = start;
    if (data instanceof Number number) {
      values[at++] = number.doubleValue();
    } else if (data instanceof Object[] parts) {
      for (Object part : parts) {
        at = copy(part, values, at);
      }
    } else if (data instanceof float[] floats) {
      for (float value : floats) {
        values[at++] = value;
      }
    } else {
      for (int i = 0; i < Array.getLength(data); i++) {
        values[at++] = Array.getDouble(data, i);
      }
    }
    return at;
  }

  private static final class Stored extends Variable {
    private final Dataset dataset;

    /** The rows of the last chunks read, as a chunk that spans many times is costly to unpack. */
    private double[] held = new double[0];

    private int firstHeld = -1;
    private final Map<String, Boolean> written = new HashMap<>();

    Stored(Dataset dataset) {
      super(dataset.getName(), dataset.getDimensions().clone());
      this.dataset = dataset;
    }

    @Override
    @Nullable Object attribute(String key) {
      return attributeOf(dataset, key);
    }

    @Override
    double[] stored(int first, int count) throws IOException {
      double[] values = unpacked(first, count);
      if (dataset instanceof ChunkedDataset chunked && !dataset.isEmpty()) {
        clearUnwritten(chunked, first, values);
      }
      return values;
    }

    /** The library gives zeros for a chunk that was never written, which would pass for a level. */
    private void clearUnwritten(ChunkedDataset chunked, int first, double[] values) {
      int[] chunk = chunked.getChunkDimensions();
      int last = shape.length - 1;
      long start = first * rowSize();
      for (int at = 0, run; at < values.length; at += run) {
        int column = (int) ((start + at) % shape[last]);
        run =
            Math.min(
                values.length - at,
                Math.min(shape[last] - column, chunk[last] - column % chunk[last]));
        if (values[at] == 0) {
          int[] corner = new int[shape.length];
          long rest = start + at;
          for (int axis = last; axis >= 0; rest /= shape[axis--]) {
            corner[axis] = (int) (rest % shape[axis]) / chunk[axis] * chunk[axis];
          }
          if (!written.computeIfAbsent(Arrays.toString(corner), key -> has(chunked, corner))) {
            Arrays.fill(values, at, at + run, Double.NaN);
          }
        }
      }
    }

    private static boolean has(ChunkedDataset chunked, int[] corner) {
      try {
        chunked.getRawChunkBuffer(corner);
        return true;
      } catch (HdfException e) {
        return false;
      }
    }

    private double[] unpacked(int first, int count) throws IOException {
      int width = (int) rowSize();
      if (dataset.isEmpty()) {
        double[] unwritten = new double[width * count];
        Arrays.fill(unwritten, Double.NaN);
        return unwritten;
      }
      int together = 1;
      if (dataset instanceof ChunkedDataset chunked) {
        int[] chunk = chunked.getChunkDimensions();
        checkRoom(Arrays.stream(chunk).asDoubleStream().reduce(1, (a, b) -> a * b));
        together = Math.max(1, Math.min(chunk[0], (1 << 22) / Math.max(1, width)));
      }
      if (count == rows()) {
        return flat(shape.length == 0 ? dataset.getData() : dataset.getDataFlat(), size());
      }
      if (count > 1) {
        return slice(first, count);
      }
      int start = first / together * together;
      if (start != firstHeld) {
        held = slice(start, Math.min(together, rows() - start));
        firstHeld = start;
      }
      return Arrays.copyOfRange(held, (first - start) * width, (first - start + 1) * width);
    }

    private double[] slice(int first, int count) {
      long[] offset = new long[shape.length];
      offset[0] = first;
      int[] size = shape.clone();
      size[0] = count;
      return flat(dataset.getData(offset, size), rowSize() * count);
    }
  }
}
