package polder.cloud.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import polder.cloud.Box;
import polder.cloud.Channels;
import polder.cloud.CloudException;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;
import polder.cloud.laz.LazLayout;

/**
 * The header of a LAS or LAZ file with its variable-length records, checked against the file's
 * size.
 */
final class LasHeader {
  static final int SHORT_LENGTH = 227;
  static final int LONG_LENGTH = 375;
  static final int SIGNATURE = 0x4653414C; // "LASF"
  private static final int MAX_RECORD = 1 << 20;
  private static final Set<String> USED_RECORDS =
      Set.of(Vlr.PROJECTION, Vlr.SPECIFICATION, LazLayout.USER, "liblas", CopcTree.USER);

  final LasSchema schema;
  final Box claimedBounds;
  final long claimedPoints;
  final long pointsStart;

  /** Where the points must have ended: at waveforms, extended records, or the end of the file. */
  final long pointsEnd;

  final boolean compressed;
  final String software;

  /**
   * The record that says where a COPC file has its octree. It is no part of the schema, as a copy
   * of the points has no octree.
   */
  final Optional<byte[]> copc;

  LasHeader(Path file, FileChannel channel) throws IOException {
    long size = channel.size();
    ByteBuffer bytes = Channels.read(channel, 0, (int) Math.min(size, LONG_LENGTH));
    if (size < 4 || bytes.getInt(0) != SIGNATURE) {
      throw new CloudException(
          file,
          size == 0 ? "is empty" : "is not a LAS or LAZ file",
          "choose a point cloud, or download it again");
    }
    int minor = size < SHORT_LENGTH ? 0 : bytes.get(25);
    int length = size < SHORT_LENGTH ? SHORT_LENGTH : bytes.getChar(94);
    pointsStart = size < SHORT_LENGTH ? length : Integer.toUnsignedLong(bytes.getInt(96));
    if (length < SHORT_LENGTH || pointsStart < length || length > size) {
      throw new CloudException(
          file, "has a damaged or incomplete header", CloudException.FETCH_AGAIN);
    }
    boolean extended = minor >= 4 && length >= LONG_LENGTH;
    long longCount = extended ? bytes.getLong(247) : 0;
    claimedPoints = longCount > 0 ? longCount : Integer.toUnsignedLong(bytes.getInt(107));
    claimedBounds =
        new Box(
            Xyz.of(a -> bytes.getDouble(187 + 16 * a)), Xyz.of(a -> bytes.getDouble(179 + 16 * a)));
    compressed = (bytes.get(104) & 0xC0) != 0;
    software = text(bytes, 58, 32);

    List<Vlr> records =
        readRecords(channel, length, Math.min(pointsStart, size), bytes.getInt(100), Vlr.HEADER);
    long trailer = extended && bytes.getInt(243) != 0 ? bytes.getLong(235) : 0;
    if (trailer >= pointsStart) {
      records.addAll(readRecords(channel, trailer, size, bytes.getInt(243), Vlr.EXTENDED_HEADER));
    }
    copc = Vlr.find(records, CopcTree.USER, 1);
    records.removeIf(record -> record.user.equals(CopcTree.USER));
    long waveforms = minor >= 3 && length >= SHORT_LENGTH + 8 ? bytes.getLong(227) : 0;
    pointsEnd =
        LongStream.of(trailer, waveforms).filter(at -> at >= pointsStart).reduce(size, Math::min);
    schema =
        new LasSchema(formatOf(file, bytes), latticeOf(file, bytes), bytes.getChar(6), records);
  }

  private static String text(ByteBuffer bytes, int at, int capacity) {
    byte[] field = new byte[capacity];
    bytes.get(at, field);
    return Vlr.text(field, 0, capacity);
  }

  private static PointFormat formatOf(Path file, ByteBuffer bytes) throws CloudException {
    var format = new PointFormat(bytes.get(104) & 0x3F, bytes.getChar(105));
    if (bytes.get(24) != 1 || format.id() > PointFormat.MAX_ID) {
      throw new CloudException(
          file,
          "is LAS "
              + bytes.get(24)
              + "."
              + bytes.get(25)
              + " with point format "
              + format.id()
              + ", which Polder does not know",
          "save it as LAS 1.0 to 1.4 with a format from 0 to 10");
    }
    if (format.extraBytes() < 0) {
      throw new CloudException(
          file,
          "has records of " + format.length() + " bytes, too short for point format " + format.id(),
          CloudException.FETCH_AGAIN);
    }
    return format;
  }

  private static Lattice latticeOf(Path file, ByteBuffer bytes) throws CloudException {
    var lattice =
        new Lattice(
            Xyz.of(a -> bytes.getDouble(131 + 8 * a)), Xyz.of(a -> bytes.getDouble(155 + 8 * a)));
    for (int axis = 0; axis < 3; axis++) {
      double unit = Math.abs(lattice.unit().get(axis));
      if (!(unit > 1e-20 && unit < 1e20 && Math.abs(lattice.origin().get(axis)) < 1e20)) {
        throw new CloudException(
            file, "has an impossible scale or offset in its header", CloudException.FETCH_AGAIN);
      }
    }
    return lattice;
  }

  /**
   * Reads the records that Polder uses, and stops quietly at one that overruns: writers often
   * miscount them.
   */
  private static List<Vlr> readRecords(
      FileChannel channel, long start, long end, int count, int headerLength) throws IOException {
    List<Vlr> records = new ArrayList<>();
    long at = start;
    for (int i = 0;
        i < Math.min(Integer.toUnsignedLong(count), 1 << 16) && at <= end - headerLength;
        i++) {
      ByteBuffer header = Channels.read(channel, at, headerLength);
      long length = headerLength == Vlr.HEADER ? header.getChar(20) : header.getLong(20);
      at += headerLength;
      if (length < 0 || length > end - at) {
        break;
      }
      String user = text(header, 2, 16);
      if (length <= MAX_RECORD
          && USED_RECORDS.contains(user)
          && (!user.equals(CopcTree.USER) || header.getChar(18) == 1)) {
        records.add(
            new Vlr(user, header.getChar(18), Channels.read(channel, at, (int) length).array()));
      }
      at += length;
    }
    return records;
  }
}
