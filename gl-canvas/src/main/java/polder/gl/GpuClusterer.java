package polder.gl;

import static org.lwjgl.opengl.GL11C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL11C.glGetInteger;
import static org.lwjgl.opengl.GL15C.GL_DYNAMIC_COPY;
import static org.lwjgl.opengl.GL15C.glBindBuffer;
import static org.lwjgl.opengl.GL15C.glBufferData;
import static org.lwjgl.opengl.GL15C.glDeleteBuffers;
import static org.lwjgl.opengl.GL15C.glGenBuffers;
import static org.lwjgl.opengl.GL30C.GL_R32UI;
import static org.lwjgl.opengl.GL30C.GL_RED_INTEGER;
import static org.lwjgl.opengl.GL30C.GL_RGBA32UI;
import static org.lwjgl.opengl.GL30C.glBindBufferBase;
import static org.lwjgl.opengl.GL31C.GL_MAX_TEXTURE_BUFFER_SIZE;
import static org.lwjgl.opengl.GL32C.glGetInteger64;
import static org.lwjgl.opengl.GL42C.GL_BUFFER_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL42C.GL_TEXTURE_FETCH_BARRIER_BIT;
import static org.lwjgl.opengl.GL42C.glMemoryBarrier;
import static org.lwjgl.opengl.GL43C.GL_MAX_SHADER_STORAGE_BLOCK_SIZE;
import static org.lwjgl.opengl.GL43C.GL_SHADER_STORAGE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_SHADER_STORAGE_BUFFER;
import static org.lwjgl.opengl.GL43C.glClearBufferSubData;
import static org.lwjgl.opengl.GL43C.glDispatchCompute;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.cluster.ClusterGrid;
import polder.cloud.cluster.Clusterer;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.PointChunk;
import polder.cloud.cluster.Representative;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;
import polder.gl.internal.Transfer;

/**
 * Clusters with compute shaders: see "cluster.comp.glsl". The points stay on the GPU if they fit.
 * For the thread that owns the context.
 */
public final class GpuClusterer implements Clusterer, AutoCloseable {
  private static final int GROUP = 64;
  private static final int HEAD_WORDS = 4;
  private static final int SUM_WORDS = 16;
  private static final int RESULT_WORDS = 10;
  private static final int MOST_GROUPS = 65_535;
  private static final int MOST_SLOTS = 1 << 23;
  private static final int MOST_RESIDENT = 40_000_000;

  private final LoosePoints points;
  private final @Nullable GlContext own;
  private final BufferTexture places = new BufferTexture(TextureUnit.LOOSE, GL_RGBA32UI);
  private final BufferTexture details = new BufferTexture(TextureUnit.LOOSE_DETAILS, GL_R32UI);
  private final BufferTexture heads = new BufferTexture(TextureUnit.CELL_HEADS, GL_RGBA32UI);
  private final int[] buffers = {heads.buffer, glGenBuffers(), glGenBuffers()};
  private final Map<List<String>, Program> programs = new HashMap<>();

  /** Where each chunk lies on the GPU; empty if each is sent in its turn. */
  private final List<Integer> firsts = new ArrayList<>();

  private int slots;

  /** More cells are occupied than the driver's buffers can hold. */
  public static final class FullException extends IOException {
    private static final long serialVersionUID = 1;

    FullException() {
      super("more cells are occupied than the GPU has room for");
    }
  }

  /**
   * @param own a context to close with it, if it is not the renderer's
   */
  GpuClusterer(LoosePoints points, @Nullable GlContext own) throws IOException {
    this.points = points;
    this.own = own;

    long room = points.summary().points() / points.stride() + points.chunks();
    if (room <= Math.min(MOST_RESIDENT, glGetInteger(GL_MAX_TEXTURE_BUFFER_SIZE))
        && places.allocate(16 * room)
        && details.allocate(4 * room)) {
      for (int number = 0, first = 0; number < points.chunks(); number++) {
        PointChunk chunk = points.chunk(number);
        send(chunk, first);
        firsts.add(first);
        first += chunk.size();
      }
    }
  }

  /** With an OpenGL context of its own, on the calling thread. */
  public static GpuClusterer open(LoosePoints points) throws IOException {
    GlContext context = GlContext.open();
    try {
      if (!context.hasCompute()) {
        throw new GlException(
            "clustering on the GPU takes OpenGL 4.3, which this driver lacks", null);
      }
      return new GpuClusterer(points, context);
    } catch (IOException | RuntimeException e) {
      context.close();
      throw e;
    }
  }

  private void send(PointChunk chunk, int first) {
    int[] words = new int[4 * chunk.size()];
    int[] more = new int[chunk.size()];
    for (int i = 0; i < more.length; i++) {
      words[4 * i] = Float.floatToRawIntBits(chunk.x[i]);
      words[4 * i + 1] = Float.floatToRawIntBits(chunk.y[i]);
      words[4 * i + 2] = Float.floatToRawIntBits(chunk.z[i]);
      words[4 * i + 3] = chunk.colours[i];
      more[i] = (chunk.weights[i] << 16) | chunk.intensities[i];
    }
    places.write(16L * first, words);
    details.write(4L * first, more);
  }

  @Override
  public List<Representative> run(ClusterGrid grid, int stride, Progress progress)
      throws IOException {
    int most =
        (int)
            Math.min(
                MOST_SLOTS,
                Long.highestOneBit(
                    glGetInteger64(GL_MAX_SHADER_STORAGE_BLOCK_SIZE) / (4 * SUM_WORDS)));
    // Few of a large grid's cells are occupied, so the table starts small, and keeps the size that
    // was enough.
    for (int size = Math.min(most, Math.max(slots, 1 << 17)); ; size = Math.min(most, 4 * size)) {
      boolean direct = grid.settings.cells() <= size;
      reset(size);
      if (grid.settings.move()) {
        pass(program("CLUSTER", grid, direct), grid, stride, progress.part(0, 0.3));
      }
      pass(
          program(grid.settings.move() ? "MOVE" : "STAY", grid, direct),
          grid,
          stride,
          progress.part(0.3, 1));
      program("REDUCE", grid, direct);
      glDispatchCompute(size / GROUP / 1024, 1024, 1);
      glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
      int[] head = results(0, HEAD_WORDS);
      if (head[1] == 0) {
        return read(grid, results(HEAD_WORDS, head[0] * RESULT_WORDS));
      }
      if (size == most) {
        throw new FullException();
      }
    }
  }

  private void reset(int size) {
    long[] words = {
      (long) HEAD_WORDS * size, (long) SUM_WORDS * size, HEAD_WORDS + (long) RESULT_WORDS * size
    };
    for (int i = 0; i < buffers.length; i++) {
      glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1 + i, buffers[i]);
      if (size != slots && i == 0) {
        heads.allocate(4 * words[i]);
      } else if (size != slots) {
        glBufferData(GL_SHADER_STORAGE_BUFFER, 4 * words[i], GL_DYNAMIC_COPY);
      }
      glClearBufferSubData(
          GL_SHADER_STORAGE_BUFFER,
          GL_R32UI,
          0,
          4 * (i == 2 ? HEAD_WORDS : words[i]),
          GL_RED_INTEGER,
          GL_UNSIGNED_INT,
          new int[] {0});
    }
    slots = size;
  }

  private Program program(String step, ClusterGrid grid, boolean direct) {
    Clustering settings = grid.settings;
    return programs
        .computeIfAbsent(
            List.of(
                step,
                direct ? "DIRECT" : "HASHED",
                grid.closed ? "CLOSED" : "OPEN",
                settings.gamma() == 1 ? "STRAIGHT" : "BENT",
                "BITS " + ClusterGrid.FRACTION_BITS),
            defines -> Program.compute("cluster.comp.glsl", defines.toArray(String[]::new)))
        .use()
        .setInt("slots", slots)
        .set("sides", new Xyz(settings.columns(), settings.rows(), settings.levels()))
        .setInt("nearBits", grid.nearBits)
        .set("levelsPerBit", grid.levelsPerBit)
        .set("lowerBound", settings.lowerBound())
        .set("gamma", settings.gamma());
  }

  private void pass(Program program, ClusterGrid grid, int stride, Progress progress)
      throws IOException {
    for (int number = 0; number < points.chunks(); number++) {
      progress.report((double) number / points.chunks());
      PointChunk chunk = points.chunk(number);
      if (firsts.isEmpty()) {
        if (!(places.allocate(16L * chunk.size()) && details.allocate(4L * chunk.size()))) {
          throw new GlException("graphics memory is full", null);
        }
        send(chunk, 0);
      }
      int first = firsts.isEmpty() ? 0 : firsts.get(number);
      program
          .setRows("map", grid.map(chunk, points.metresPerUnit()))
          .setInt("stride", stride)
          .setInt("end", first + chunk.size());
      for (long done = 0; done < chunk.size(); done += (long) MOST_GROUPS * GROUP * stride) {
        program.setInt("first", (int) (first + done));
        glDispatchCompute(
            (int) Math.min(MOST_GROUPS, (chunk.size() - done - 1) / stride / GROUP + 1), 1, 1);
      }
    }
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT);
  }

  private int[] results(int first, int count) {
    int[] words = new int[count];
    glBindBuffer(GL_SHADER_STORAGE_BUFFER, buffers[2]);
    Transfer.read(GL_SHADER_STORAGE_BUFFER, 4L * first, words);
    return words;
  }

  private List<Representative> read(ClusterGrid grid, int[] words) {
    return IntStream.range(0, words.length / RESULT_WORDS)
        .parallel()
        .map(i -> i * RESULT_WORDS)
        .mapToObj(
            at ->
                Representative.of(
                    grid,
                    words[at],
                    Xyz.of(axis -> Float.intBitsToFloat(words[at + 1 + axis])),
                    Integer.toUnsignedLong(words[at + 4]),
                    Integer.toUnsignedLong(words[at + 5]),
                    (Integer.toUnsignedLong(words[at + 6]) + 0x1p32 * words[at + 7])
                        * points.weightUnit(),
                    words[at + 8],
                    words[at + 9]))
        .sorted(Comparator.comparingInt(Representative::cell))
        .toList();
  }

  @Override
  public void close() {
    places.delete();
    details.delete();
    glDeleteBuffers(buffers);
    heads.delete();
    programs.values().forEach(Program::delete);
    if (own != null) {
      own.close();
    }
  }
}
