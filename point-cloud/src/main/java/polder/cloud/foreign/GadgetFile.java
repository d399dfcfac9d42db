package polder.cloud.foreign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import polder.cloud.Channels;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.Progress;
import polder.cloud.Xyz;

/**
 * Reads a GADGET-2 snapshot: Fortran records in either byte order, with or without labels, in
 * single or double precision. Each particle gets its type, its mass and its speed, and gas its
 * internal energy and density where the file has them.
 */
final class GadgetFile {
  private static final int HEADER = 256;
  private static final int LABEL = 8;
  private static final int TYPES = 6;
  private static final int BATCH = 8192;
  private static final int MOST_BLOCKS = 64;
  private static final List<String> NAMES =
      List.of("x", "y", "z", "type", "mass", "speed", "internalEnergy", "density");

  /** The bytes within a record. */
  private record Block(long start, long length) {}

  private final Path file;
  private final FileChannel channel;
  private final ByteOrder order;
  private final ByteBuffer header;
  private final Map<String, Block> blocks = new HashMap<>();

  private GadgetFile(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    int first = Channels.read(channel, 0, 4).getInt();
    order = first == HEADER || first == LABEL ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    boolean labelled = read(0, 4).getInt() == LABEL;
    Block head = blockAt(labelled ? LABEL + 8 : 0);
    if (head.length() != HEADER) {
      throw damaged("a header of " + head.length() + " bytes");
    }
    header = read(head.start(), HEADER);
    if (IntStream.range(0, TYPES).anyMatch(type -> count(type) < 0)) {
      throw damaged("a negative number of particles");
    }
    Deque<String> expected = new ArrayDeque<>(List.of("POS", "VEL", "ID", "MASS", "U", "RHO"));
    expected.removeIf(name -> holders(name) == 0);
    for (long at = head.start() + HEADER + 4, seen = 0;
        at < channel.size() && seen < MOST_BLOCKS && (labelled || !expected.isEmpty());
        seen++) {
      String name =
          labelled
              ? new String(read(Math.min(at + 4, channel.size() - 4), 4).array(), ISO_8859_1).trim()
              : expected.remove();
      Block block = blockAt(labelled ? at + LABEL + 8 : at);
      blocks.put(name, block);
      at = block.start() + block.length() + 4;
    }
  }

  /** By its first bytes, as snapshots have no usual extension. */
  static boolean isSnapshot(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) < HEADER + 8) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer start = Channels.read(channel, 0, HEADER + 8);
      int length =
          Integer.compareUnsigned(start.getInt(0), HEADER) <= 0
              ? start.getInt(0)
              : Integer.reverseBytes(start.getInt(0));
      return (length == HEADER
              || (length == LABEL && start.slice(4, 4).equals(ISO_8859_1.encode("HEAD"))))
          && start.getInt(4 + length) == start.getInt(0);
    }
  }

  /** All files of the snapshot that this one belongs to: NAME.0, NAME.1 and so on. */
  static List<Path> parts(Path file) throws IOException {
    Matcher numbered = Pattern.compile("(.*\\.)\\d+").matcher(String.valueOf(file.getFileName()));
    try (FileChannel channel = FileChannel.open(file)) {
      int count = new GadgetFile(file, channel).header.getInt(124);
      List<Path> parts = new ArrayList<>();
      for (int part = 0; part < count && count > 1 && numbered.matches(); part++) {
        parts.add(file.resolveSibling(numbered.group(1) + part));
        if (!Files.exists(parts.get(part))) {
          throw new CloudException(
              parts.get(part),
              "is missing, and is one of the " + count + " files of the snapshot",
              "put it with the others");
        }
      }
      return parts.isEmpty() ? List.of(file) : parts;
    }
  }

  static void convert(Path file, Path target, Progress progress) throws IOException {
    try (FileChannel channel = FileChannel.open(file);
        var table = new PointTable(target, NAMES.size())) {
      new GadgetFile(file, channel).copy(table, progress.part(0, 0.6));
      table.write(
          target,
          new PointTable.Roles(List.of(0, 1, 2), List.of(), -1, -1, NAMES),
          new int[] {12, 12, 12},
          DeclaredCrs.NONE,
          ForeignClouds.SNAPSHOT,
          progress.part(0.6, 1));
    }
  }

  private CloudException damaged(String what) {
    return new CloudException(
        file, "is a GADGET-2 snapshot with " + what, CloudException.FETCH_AGAIN);
  }

  private ByteBuffer read(long position, int length) throws IOException {
    return Channels.read(channel, position, length).order(order);
  }

  private Block blockAt(long at) throws IOException {
    long length = at + 4 > channel.size() ? 0 : Integer.toUnsignedLong(read(at, 4).getInt());
    if (at + length + 8 > channel.size()
        || Integer.toUnsignedLong(read(at + 4 + length, 4).getInt()) != length) {
      throw damaged("a block at byte " + at + " that is cut short or damaged");
    }
    return new Block(at + 4, length);
  }

  private int count(int type) {
    return header.getInt(4 * type);
  }

  /** That of every particle of a type, or 0 if each has its own. */
  private double mass(int type) {
    return header.getDouble(24 + 8 * type);
  }

  private boolean holds(String block, int type) {
    return block.equals("MASS")
        ? mass(type) == 0
        : type == 0 || !(block.equals("U") || block.equals("RHO"));
  }

  private long holders(String block) {
    return IntStream.range(0, TYPES)
        .filter(type -> holds(block, type))
        .mapToLong(this::count)
        .sum();
  }

  /** The numbers that a block has for some particles of one type; NaN if it has none. */
  private double[] values(String name, int each, int type, int first, int count)
      throws IOException {
    Block block = blocks.get(name);
    if (block == null && name.equals("POS")) {
      throw damaged("no positions");
    }
    double[] values = new double[each * count];
    if (block == null || !holds(name, type)) {
      Arrays.fill(values, Double.NaN);
      return values;
    }
    long numbers = each * holders(name);
    if (block.length() != 4 * numbers && block.length() != 8 * numbers) {
      throw damaged(block.length() + " bytes of " + name + " for " + holders(name) + " particles");
    }
    int size = (int) (block.length() / numbers);
    long before =
        first
            + IntStream.range(0, type)
                .filter(other -> holds(name, other))
                .mapToLong(this::count)
                .sum();
    ByteBuffer bytes = read(block.start() + before * each * size, values.length * size);
    Arrays.setAll(values, i -> size == 4 ? bytes.getFloat(4 * i) : bytes.getDouble(8 * i));
    return values;
  }

  private void copy(PointTable table, Progress progress) throws IOException {
    long done = 0;
    for (int type = 0; type < TYPES; type++) {
      for (long next = 0; next < count(type); next += BATCH) {
        progress.report((double) done / holders("POS"));
        int first = (int) next;
        int count = Math.min(BATCH, count(type) - first);
        double[] place = values("POS", 3, type, first, count);
        double[] velocity = values("VEL", 3, type, first, count);
        double[] masses = values("MASS", 1, type, first, count);
        double[] energy = values("U", 1, type, first, count);
        double[] density = values("RHO", 1, type, first, count);
        if (!Arrays.stream(place).allMatch(value -> Math.abs(value) < 1e18)) {
          throw damaged("a position that is no number, or beyond 1e18");
        }
        for (int i = 0; i < count; i++) {
          table.add(
              new double[] {
                place[3 * i],
                place[3 * i + 1],
                place[3 * i + 2],
                type,
                mass(type) == 0 ? masses[i] : mass(type),
                new Xyz(velocity[3 * i], velocity[3 * i + 1], velocity[3 * i + 2]).length(),
                energy[i],
                density[i]
              });
        }
        done += count;
      }
    }
  }
}
