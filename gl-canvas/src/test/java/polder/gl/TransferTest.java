package polder.gl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.opengl.GL11C.GL_COLOR;
import static org.lwjgl.opengl.GL11C.GL_RGBA8;
import static org.lwjgl.opengl.GL11C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL11C.glEnable;
import static org.lwjgl.opengl.GL11C.glReadBuffer;
import static org.lwjgl.opengl.GL11C.glScissor;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL30C.GL_COLOR_ATTACHMENT1;
import static org.lwjgl.opengl.GL30C.GL_R32F;
import static org.lwjgl.opengl.GL30C.glClearBufferfv;
import static org.lwjgl.opengl.GL31C.GL_TEXTURE_BUFFER;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;
import polder.gl.internal.Transfer;

/** All with more data than the direct buffer holds at once. */
class TransferTest {
  private static final int COUNT = Transfer.WORDS + 1000;

  private final GlContext context = GlContext.open();

  @AfterEach
  void close() {
    context.close();
  }

  @Test
  void everyRowOfALargePictureLandsInItsPlace() {
    int width = 2000;
    int height = 1100;
    new Framebuffer(List.of(), GL_RGBA8, GL_R32F).use(width + 7, height + 7);
    glEnable(GL_SCISSOR_TEST);
    for (int row = 0; row < height; row += 100) {
      glScissor(0, row, width, 100);
      glClearBufferfv(GL_COLOR, 0, new float[] {(row / 100 + 1) / 255f, 0, 0, 0});
      glClearBufferfv(GL_COLOR, 1, new float[] {row / 100 + 1, 0, 0, 0});
    }
    int[] pixels = new int[width * (height + 1)];
    float[] depths = new float[pixels.length];
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    Transfer.readColours(width, height, pixels);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    Transfer.readDepths(width, height, depths);

    int[] bands =
        IntStream.range(0, pixels.length)
            .map(i -> i < width * height ? i / width / 100 + 1 : 0)
            .toArray();
    assertThat(Arrays.mismatch(pixels, bands)).isEqualTo(-1);
    assertThat(IntStream.range(0, bands.length).filter(i -> depths[i] != bands[i]).count())
        .isZero();
  }

  @Test
  void wordsComeBackAsTheyWereWritten() {
    int[] words = IntStream.range(0, COUNT).toArray();
    var texture = new BufferTexture(TextureUnit.WATER, GL_R32F);
    texture.allocate(4L * COUNT + 16);
    texture.write(16, words);

    int[] back = new int[COUNT];
    Transfer.read(GL_TEXTURE_BUFFER, 16, back);
    assertThat(Arrays.mismatch(back, words)).isEqualTo(-1);
  }

  @Test
  void levelsOfTheSameSizeReplaceTheEarlierOnes() {
    float[] levels = new float[COUNT];
    var texture = new BufferTexture(TextureUnit.WATER, GL_R32F);
    texture.replace(levels);
    IntStream.range(0, COUNT).forEach(i -> levels[i] = i);
    new BufferTexture(TextureUnit.JOBS, GL_R32F).replace(new int[4]);
    texture.replace(levels);

    int[] back = new int[COUNT];
    Transfer.read(GL_TEXTURE_BUFFER, 0, back);
    assertThat(IntStream.range(0, COUNT).filter(i -> Float.intBitsToFloat(back[i]) != i).count())
        .isZero();
  }
}
