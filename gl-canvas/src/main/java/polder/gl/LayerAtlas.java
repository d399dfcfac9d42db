package polder.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL11C.glGetInteger;
import static org.lwjgl.opengl.GL30C.GL_RGBA32I;
import static org.lwjgl.opengl.GL31C.GL_MAX_TEXTURE_BUFFER_SIZE;

import java.util.List;
import java.util.WeakHashMap;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;

/**
 * The texture that holds quadtrees, corners, ground and images. An array goes to the GPU once, and
 * stays until the texture is full, so an edit sends only what it changed.
 */
final class LayerAtlas {
  private final BufferTexture texture = new BufferTexture(TextureUnit.SHEETS, GL_RGBA32I);
  private final long limit = glGetInteger(GL_MAX_TEXTURE_BUFFER_SIZE);

  /** Arrays hash by identity; weak, so that those of undone edits can go. */
  private final WeakHashMap<int[], Integer> places = new WeakHashMap<>();

  private long capacity;
  private int used;

  private static int texels(int[] words) {
    return (words.length + 3) / 4;
  }

  /** Makes sure that all these are present. Places given earlier may no longer hold. */
  void hold(List<int[]> needed) {
    if (used
            + needed.stream()
                .filter(words -> !places.containsKey(words))
                .mapToLong(LayerAtlas::texels)
                .sum()
        > capacity) {
      long total = needed.stream().mapToLong(LayerAtlas::texels).sum();
      capacity = Math.min(limit, total + total / 2 + (1 << 18));
      if (total > capacity || !texture.allocate(16 * capacity)) {
        throw new GlException("the layers need " + (total >> 16) + " MB of graphics memory", null);
      }
      places.clear();
      used = 0;
    }
    for (int[] words : needed) {
      if (places.putIfAbsent(words, used) == null) {
        texture.write(16L * used, words);
        used += texels(words);
      }
    }
  }

  /** The first texel of an array that is being held. */
  int place(int[] words) {
    return requireNonNull(places.get(words));
  }
}
