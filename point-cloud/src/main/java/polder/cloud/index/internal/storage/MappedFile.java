package polder.cloud.index.internal.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A read-only file of any size, mapped in windows that overlap so that no slice spans two. */
public final class MappedFile {
  private static final int WINDOW = 1 << 30;
  private static final int LONGEST_SLICE = NodeRecord.MAX_POINTS * 4 * IndexLayout.MAX_EXTRAS;

  private final List<ByteBuffer> windows = new ArrayList<>();

  public MappedFile(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      for (long start = 0; start <= channel.size(); start += WINDOW) {
        windows.add(
            channel.map(
                FileChannel.MapMode.READ_ONLY,
                start,
                Math.min(WINDOW + LONGEST_SLICE, channel.size() - start)));
      }
    }
  }

  public ByteBuffer slice(long start, int length) {
    return windows
        .get((int) (start / WINDOW))
        .slice((int) (start % WINDOW), length)
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
