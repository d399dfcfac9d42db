package polder.cloud.index.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import polder.cloud.Channels;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.index.internal.storage.Subtree;
import polder.cloud.index.internal.storage.WordFile;

/**
 * The record of the work that is done on an index, from which a stopped run resumes and a later one
 * takes the chunks that have not changed. An entry is written after the data that it describes, and
 * has a checksum. Safe for any thread.
 */
public final class Ledger implements Closeable {
  public static final String FILE = "ledger.bin";

  private static final byte SETTINGS = 0;
  private static final byte BOOT = 1;
  private static final byte SURVEY = 2;
  private static final byte CHUNK = 3;

  /** All before this entry is on the disk itself, and so outlives a power cut. */
  private static final byte SAFE = 4;

  /** The index is complete, and the spill file gone. */
  private static final byte DONE = 5;

  private static final int HEAD = 9;
  private static final long SAFE_EVERY_NANOS = TimeUnit.MINUTES.toNanos(2);

  /** Writes the content of an entry. */
  public interface Content {
    void writeTo(DataOutput output) throws IOException;
  }

  private record Entry(byte kind, long start, int length) {}

  private final FileChannel channel;
  private final Map<Long, RunSummary> surveys = new ConcurrentHashMap<>();
  private final Set<Long> spilled = ConcurrentHashMap.newKeySet();
  private final Map<UUID, Entry> chunks = new ConcurrentHashMap<>();
  private List<WordFile> data = List.of();
  private String layout = "";
  private @Nullable CellGrid grid;
  private int revision;
  private long end;
  private long safeAt = System.nanoTime();

  public Ledger(Path folder) throws IOException {
    channel =
        FileChannel.open(
            folder.resolve(FILE),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE);
    try {
      for (Entry entry : trusted()) {
        take(entry);
        end = entry.start() + entry.length();
      }
      channel.truncate(end);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** About when the machine started. */
  private static long boot() {
    return System.currentTimeMillis() - System.nanoTime() / 1_000_000;
  }

  /**
   * A killed process loses nothing that it wrote, but after a restart only what had reached the
   * disk is sure.
   */
  private List<Entry> trusted() throws IOException {
    List<Entry> entries = new ArrayList<>();
    int safe = 0;
    boolean sameBoot = true;
    for (long at = 0; at + HEAD <= channel.size(); ) {
      ByteBuffer head = Channels.read(channel, at, HEAD);
      var entry = new Entry(head.get(8), at + HEAD, head.getInt(0));
      if (entry.length() < 0
          || entry.length() > Math.min(1 << 28, channel.size() - entry.start())
          || checksum(bytesOf(entry)) != head.getInt(4) + entry.kind()) {
        break;
      }
      entries.add(entry);
      sameBoot = entry.kind() == BOOT ? Math.abs(open(entry).readLong() - boot()) < 2000 : sameBoot;
      safe = entry.kind() == SAFE || entry.kind() == DONE ? entries.size() : safe;
      at = entry.start() + entry.length();
    }
    return sameBoot ? entries : entries.subList(0, safe);
  }

  private static int checksum(byte[] bytes) {
    var sum = new CRC32C();
    sum.update(bytes);
    return (int) sum.getValue() + 1;
  }

  private byte[] bytesOf(Entry entry) throws IOException {
    return Channels.read(channel, entry.start(), entry.length()).array();
  }

  private DataInput open(Entry entry) throws IOException {
    return new DataInputStream(new ByteArrayInputStream(bytesOf(entry)));
  }

  private void take(Entry entry) throws IOException {
    DataInput input = open(entry);
    if (entry.kind() == SETTINGS) {
      layout = input.readUTF();
      grid = new CellGrid(input.readInt(), input.readInt(), input.readInt());
      revision = revisionIn(input);
    } else if (entry.kind() == SURVEY) {
      long origin = input.readLong();
      surveys.put(origin, RunSummary.read(input));
      spilled.add(origin);
    } else if (entry.kind() == CHUNK) {
      chunks.put(new UUID(input.readLong(), input.readLong()), entry);
    } else if (entry.kind() == DONE) {
      spilled.clear();
    }
  }

  /** The settings of revision 0 end before their number. */
  private static int revisionIn(DataInput settings) throws IOException {
    try {
      return settings.readInt();
    } catch (EOFException e) {
      return 0;
    }
  }

  /** The {@link PointRecord#REVISION} with which the work began. */
  public int revision() {
    return revision;
  }

  public static byte[] bytes(Content content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    content.writeTo(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  private synchronized Entry append(byte kind, byte[] bytes) throws IOException {
    Channels.write(
        channel,
        ByteBuffer.allocate(HEAD + bytes.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(bytes.length)
            .putInt(checksum(bytes) - kind)
            .put(kind)
            .put(bytes)
            .flip(),
        end);
    var entry = new Entry(kind, end + HEAD, bytes.length);
    end += HEAD + bytes.length;
    if (System.nanoTime() - safeAt > SAFE_EVERY_NANOS && kind != DONE) {
      for (WordFile file : data) {
        file.force();
      }
      safeAt = System.nanoTime();
      append(SAFE, new byte[0]);
    }
    return entry;
  }

  /** The grid of the work so far, if that was on this layout. */
  public Optional<CellGrid> gridFor(IndexLayout wanted) {
    return Optional.ofNullable(grid).filter(found -> layout.equals(wanted.toString()));
  }

  /** Forgets all work. */
  public synchronized void restart(IndexLayout newLayout, CellGrid newGrid) throws IOException {
    channel.truncate(0);
    end = 0;
    surveys.clear();
    chunks.clear();
    spilled.clear();
    data = List.of();
    take(
        append(
            SETTINGS,
            bytes(
                output -> {
                  output.writeUTF(newLayout.toString());
                  for (int axis = 0; axis < 3; axis++) {
                    output.writeInt(newGrid.shift(axis));
                  }
                  output.writeInt(PointRecord.REVISION);
                })));
  }

  /** Work starts on the files that the entries to come describe. */
  public synchronized void begin(WordFile spill, List<WordFile> parts) throws IOException {
    data = Stream.concat(Stream.of(spill), parts.stream()).toList();
    spilled.removeIf(
        origin ->
            requireNonNull(surveys.get(origin)).pieces().stream()
                .anyMatch(piece -> piece.firstPoint() + piece.points() > spill.records()));
    append(BOOT, bytes(output -> output.writeLong(boot())));
  }

  public @Nullable RunSummary survey(long origin) {
    return surveys.get(origin);
  }

  /** Whether a run's points are still in the spill file. */
  public boolean isSpilled(long origin) {
    return spilled.contains(origin);
  }

  public void add(long origin, RunSummary survey) throws IOException {
    append(
        SURVEY,
        bytes(
            output -> {
              output.writeLong(origin);
              survey.write(output);
            }));
    surveys.put(origin, survey);
    spilled.add(origin);
  }

  public boolean has(ChunkPlan chunk) {
    return chunks.containsKey(chunk.signature());
  }

  public void add(ChunkPlan chunk, Subtree built, int stride) throws IOException {
    UUID signature = chunk.signature();
    chunks.put(
        signature,
        append(
            CHUNK,
            bytes(
                output -> {
                  output.writeLong(signature.getMostSignificantBits());
                  output.writeLong(signature.getLeastSignificantBits());
                  built.write(output, stride);
                })));
  }

  public Subtree subtreeOf(ChunkPlan chunk) throws IOException {
    DataInput input = open(requireNonNull(chunks.get(chunk.signature())));
    input.skipBytes(2 * Long.BYTES);
    return Subtree.read(input);
  }

  public void finish() throws IOException {
    append(DONE, new byte[0]);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
