package polder.gl;

import static org.lwjgl.opengl.GL11C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL11C.GL_FLOAT;
import static org.lwjgl.opengl.GL11C.GL_NEAREST;
import static org.lwjgl.opengl.GL11C.GL_RGBA;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL11C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL11C.glBindTexture;
import static org.lwjgl.opengl.GL11C.glGenTextures;
import static org.lwjgl.opengl.GL11C.glTexImage2D;
import static org.lwjgl.opengl.GL11C.glTexParameteri;
import static org.lwjgl.opengl.GL11C.glViewport;
import static org.lwjgl.opengl.GL13C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL13C.glActiveTexture;
import static org.lwjgl.opengl.GL20C.glDrawBuffers;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL30C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL30C.GL_DEPTH_COMPONENT32F;
import static org.lwjgl.opengl.GL30C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL30C.GL_FRAMEBUFFER_COMPLETE;
import static org.lwjgl.opengl.GL30C.GL_RG32UI;
import static org.lwjgl.opengl.GL30C.GL_RG_INTEGER;
import static org.lwjgl.opengl.GL30C.glBindFramebuffer;
import static org.lwjgl.opengl.GL30C.glCheckFramebufferStatus;
import static org.lwjgl.opengl.GL30C.glFramebufferTexture2D;
import static org.lwjgl.opengl.GL30C.glGenFramebuffers;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import polder.gl.internal.TextureUnit;

/** A framebuffer of two-dimensional textures, which grows to the largest size asked of it. */
final class Framebuffer {
  private final int framebuffer = glGenFramebuffers();
  private final List<TextureUnit> slots;
  private final int[] formats;
  private final int[] textures;
  private int width;
  private int height;

  /**
   * @param slots where shaders find the first textures
   */
  Framebuffer(List<TextureUnit> slots, int... formats) {
    this.slots = slots;
    this.formats = formats;
    textures = new int[formats.length];
    glGenTextures(textures);
  }

  /** Directs drawing to its lower left part of that size. */
  void use(int neededWidth, int neededHeight) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (neededWidth > width || neededHeight > height) {
      width = Math.max(width, neededWidth);
      height = Math.max(height, neededHeight);
      allocate();
    }
    glViewport(0, 0, neededWidth, neededHeight);
  }

  private void allocate() {
    IntStream.Builder colours = IntStream.builder();
    for (int i = 0; i < formats.length; i++) {
      boolean depth = formats[i] == GL_DEPTH_COMPONENT32F;
      boolean whole = formats[i] == GL_RG32UI;
      glActiveTexture(
          GL_TEXTURE0 + (i < slots.size() ? slots.get(i).unit : TextureUnit.values().length));
      glBindTexture(GL_TEXTURE_2D, textures[i]);
      glTexImage2D(
          GL_TEXTURE_2D,
          0,
          formats[i],
          width,
          height,
          0,
          depth ? GL_DEPTH_COMPONENT : whole ? GL_RG_INTEGER : GL_RGBA,
          whole ? GL_UNSIGNED_INT : GL_FLOAT,
          (ByteBuffer) null);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
      glFramebufferTexture2D(
          GL_FRAMEBUFFER,
          depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0 + i,
          GL_TEXTURE_2D,
          textures[i],
          0);
      if (!depth) {
        colours.add(GL_COLOR_ATTACHMENT0 + i);
      }
    }
    glDrawBuffers(colours.build().toArray());
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
      throw new GlException(
          "the driver has no room for a picture of " + width + " by " + height + " pixels", null);
    }
  }
}
