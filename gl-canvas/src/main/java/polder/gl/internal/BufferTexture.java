package polder.gl.internal;

import static org.lwjgl.opengl.GL11C.GL_OUT_OF_MEMORY;
import static org.lwjgl.opengl.GL11C.glBindTexture;
import static org.lwjgl.opengl.GL11C.glDeleteTextures;
import static org.lwjgl.opengl.GL11C.glGenTextures;
import static org.lwjgl.opengl.GL11C.glGetError;
import static org.lwjgl.opengl.GL15C.GL_DYNAMIC_DRAW;
import static org.lwjgl.opengl.GL15C.glBindBuffer;
import static org.lwjgl.opengl.GL15C.glBufferData;
import static org.lwjgl.opengl.GL15C.glBufferSubData;
import static org.lwjgl.opengl.GL15C.glDeleteBuffers;
import static org.lwjgl.opengl.GL15C.glGenBuffers;
import static org.lwjgl.opengl.GL31C.GL_TEXTURE_BUFFER;
import static org.lwjgl.opengl.GL31C.glTexBuffer;

import java.nio.ByteBuffer;

/**
 * A buffer that shaders read as a one-dimensional texture, which has none of a storage buffer's
 * size limits.
 */
public final class BufferTexture {
  public final int buffer = glGenBuffers();
  public final int texture = glGenTextures();
  private final TextureUnit slot;
  private final int format;
  private long size;

  public BufferTexture(TextureUnit slot, int format) {
    this.slot = slot;
    this.format = format;
    allocate(16);
  }

  /** Discards the content. Returns false if the GPU has no room. */
  public boolean allocate(long bytes) {
    glBindBuffer(GL_TEXTURE_BUFFER, buffer);
    glBufferData(GL_TEXTURE_BUFFER, bytes, GL_DYNAMIC_DRAW);
    slot.activate();
    glBindTexture(GL_TEXTURE_BUFFER, texture);
    glTexBuffer(GL_TEXTURE_BUFFER, format, buffer);
    boolean fits = glGetError() != GL_OUT_OF_MEMORY;
    size = fits ? bytes : 0;
    return fits;
  }

  public void delete() {
    glDeleteTextures(texture);
    glDeleteBuffers(buffer);
  }

  public void replace(int[] words) {
    allocate(4L * Math.max(4, words.length));
    write(0, words);
  }

  /** Keeps its memory if that has the right size, as it has for each step of a flood. */
  public void replace(float[] values) {
    if (4L * values.length != size) {
      allocate(4L * values.length);
    }
    glBindBuffer(GL_TEXTURE_BUFFER, buffer);
    Transfer.write(GL_TEXTURE_BUFFER, 0, values);
  }

  public void write(long byteOffset, int[] words) {
    glBindBuffer(GL_TEXTURE_BUFFER, buffer);
    Transfer.write(GL_TEXTURE_BUFFER, byteOffset, words);
  }

  public void write(long byteOffset, ByteBuffer bytes) {
    glBindBuffer(GL_TEXTURE_BUFFER, buffer);
    glBufferSubData(GL_TEXTURE_BUFFER, byteOffset, bytes);
  }
}
