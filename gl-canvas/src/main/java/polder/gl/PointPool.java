package polder.gl;

import static org.lwjgl.opengl.GL11C.glGetInteger;
import static org.lwjgl.opengl.GL30C.GL_R32UI;
import static org.lwjgl.opengl.GL30C.GL_RGBA32UI;
import static org.lwjgl.opengl.GL31C.GL_MAX_TEXTURE_BUFFER_SIZE;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import polder.cloud.index.StoredPoint;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;

/**
 * A fixed amount of GPU memory, in pages. Each point is there twice: as stored, and ready to draw,
 * with the layers and colours applied. What was drawn longest ago makes room.
 */
final class PointPool {
  static final int PAGE = 512;
  static final int READY_BYTES = 16;

  final BufferTexture stored = new BufferTexture(TextureUnit.STORED, GL_R32UI);
  final BufferTexture ready = new BufferTexture(TextureUnit.READY, GL_RGBA32UI);

  /** For each ready point, the years for which it holds. */
  final BufferTexture years = new BufferTexture(TextureUnit.YEARS, GL_R32UI);

  private final Map<Object, ResidentBatch> residents = new LinkedHashMap<>(256, 0.75f, true);
  private final BitSet taken = new BitSet();
  private final ByteBuffer spare = ByteBuffer.allocateDirect(PAGE * StoredPoint.BYTES);
  private final int capacity;
  private int free;
  private long frame;

  PointPool(long wantedPoints, long maxBytes) {
    long points =
        Math.min(
            wantedPoints,
            Math.min(
                maxBytes / (StoredPoint.BYTES + READY_BYTES + Integer.BYTES),
                glGetInteger(GL_MAX_TEXTURE_BUFFER_SIZE) / StoredPoint.WORDS));
    while (!(stored.allocate(points * StoredPoint.BYTES)
        && ready.allocate(points * READY_BYTES)
        && years.allocate(points * Integer.BYTES))) {
      points /= 2;
      if (points < PAGE) {
        throw new GlException("graphics memory is full", null);
      }
    }
    capacity = (int) (points / PAGE);
    free = capacity;
  }

  static int pagesFor(int points) {
    return (points + PAGE - 1) / PAGE;
  }

  /** The most points that one picture should ask for; partly filled pages take up the rest. */
  long usablePoints() {
    return (long) capacity * PAGE * 4 / 5;
  }

  /** Starts a picture. What it goes on to {@link #use} is safe from eviction. */
  void nextFrame() {
    frame++;
  }

  @Nullable ResidentBatch use(Object key) {
    ResidentBatch resident = residents.get(key);
    if (resident != null) {
      resident.lastUsed = frame;
    }
    return resident;
  }

  ResidentBatch admit(Object key, Object version, Batch batch) {
    var resident = new ResidentBatch(version, batch);
    resident.lastUsed = frame;
    ResidentBatch replaced = residents.put(key, resident);
    if (replaced != null) {
      release(replaced, 0);
    }
    return resident;
  }

  /**
   * Sends the next page of a batch to the GPU. Returns false if this picture has filled the pool.
   */
  boolean uploadPage(ResidentBatch resident) {
    for (Iterator<ResidentBatch> oldest = residents.values().iterator(); free == 0; ) {
      ResidentBatch victim = oldest.next();
      if (victim.lastUsed == frame) {
        return false;
      }
      release(victim, 0);
      oldest.remove();
    }
    int page = resident.uploadedPages++;
    resident.pages[page] = taken.nextClearBit(0);
    taken.set(resident.pages[page]);
    free--;
    stored.write(
        (long) resident.first(page) * StoredPoint.BYTES,
        resident.batch.slice(
            page * PAGE, ResidentBatch.onPage(page, resident.batch.count()), spare));
    return true;
  }

  /** Frees a batch's pages after the first few. */
  void release(ResidentBatch resident, int keptPages) {
    while (resident.uploadedPages > keptPages) {
      taken.clear(resident.pages[--resident.uploadedPages]);
      free++;
    }
    resident.readyPages = Math.min(resident.readyPages, resident.uploadedPages);
    resident.otherYearPages = Math.min(resident.otherYearPages, resident.uploadedPages);
  }

  boolean isFull() {
    return free == 0;
  }
}
