package polder.gl.internal;

import static org.lwjgl.opengl.GL11C.GL_FLOAT;
import static org.lwjgl.opengl.GL11C.GL_RED;
import static org.lwjgl.opengl.GL11C.GL_RGBA;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11C.glReadPixels;
import static org.lwjgl.opengl.GL15C.glBufferSubData;
import static org.lwjgl.opengl.GL15C.glGetBufferSubData;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;

/**
 * Moves Java arrays to and from the driver, through one direct buffer for each thread.
 *
 * <p>Given an array, LWJGL has the JVM copy all of it to new native memory and back, however little
 * of it the call uses, and {@link NativeHeap} makes each large copy a new mapping.
 */
public final class Transfer {
  /** Four-byte values in one piece: just over a picture of 1920 by 1080. */
  public static final int WORDS = 1 << 21;

  private static final ThreadLocal<@Nullable ByteBuffer> BUFFER = new ThreadLocal<>();

  private Transfer() {}

  private static ByteBuffer buffer() {
    ByteBuffer buffer = BUFFER.get();
    if (buffer == null) {
      buffer = MemoryUtil.memAlloc(4 * WORDS);
      BUFFER.set(buffer);
    }
    return buffer;
  }

  /** Frees this thread's buffer, until it is next needed. */
  public static void release() {
    MemoryUtil.memFree(BUFFER.get());
    BUFFER.remove();
  }

  /** Reads the lower left of the colour attachment into the start of an array. */
  public static void readColours(int width, int height, int[] pixels) {
    IntBuffer piece = buffer().asIntBuffer();
    for (int row = 0; row < height; row += WORDS / width) {
      int rows = Math.min(WORDS / width, height - row);
      glReadPixels(0, row, width, rows, GL_RGBA, GL_UNSIGNED_BYTE, piece);
      piece.get(0, pixels, row * width, rows * width);
    }
  }

  /** Reads back an attachment with one float for each pixel. */
  public static void readDepths(int width, int height, float[] depths) {
    FloatBuffer piece = buffer().asFloatBuffer();
    for (int row = 0; row < height; row += WORDS / width) {
      int rows = Math.min(WORDS / width, height - row);
      glReadPixels(0, row, width, rows, GL_RED, GL_FLOAT, piece);
      piece.get(0, depths, row * width, rows * width);
    }
  }

  /** Fills an array from the buffer that is bound to a target. */
  public static void read(int target, long byteOffset, int[] words) {
    IntBuffer piece = buffer().asIntBuffer();
    for (int first = 0; first < words.length; first += WORDS) {
      piece.limit(Math.min(WORDS, words.length - first));
      glGetBufferSubData(target, byteOffset + 4L * first, piece);
      piece.get(0, words, first, piece.limit());
    }
  }

  static void write(int target, long byteOffset, int[] words) {
    IntBuffer piece = buffer().asIntBuffer();
    for (int first = 0; first < words.length; first += WORDS) {
      piece.limit(Math.min(WORDS, words.length - first)).put(0, words, first, piece.limit());
      glBufferSubData(target, byteOffset + 4L * first, piece);
    }
  }

  static void write(int target, long byteOffset, float[] values) {
    FloatBuffer piece = buffer().asFloatBuffer();
    for (int first = 0; first < values.length; first += WORDS) {
      piece.limit(Math.min(WORDS, values.length - first)).put(0, values, first, piece.limit());
      glBufferSubData(target, byteOffset + 4L * first, piece);
    }
  }
}
