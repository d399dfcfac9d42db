package polder.flood.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import polder.flood.ground.Grid;
import polder.flood.internal.terrain.Faces;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.Roughness;

/**
 * Water on the pixels of the fine ground themselves, which need no tables and so can be worked on a
 * vector at a time. A cell's number is its slot in arrays that have a closed rim.
 */
public final class PixelWater implements Water {
  /** With fewer wet cells than this for each, threads spend longer waiting than working. */
  private static final int CELLS_PER_THREAD = 5000;

  /** So many cells go through all the kernels together, while they are in the first cache. */
  private static final int BATCH = 768;

  private static final float WALL = 1e6f;

  private final PixelKernels kernels = PixelKernels.available().orElseThrow();
  private final Grid grid;
  private final boolean advection;
  private final int stride;
  private final int[] owners;

  /** Levels count from this one, so that floats keep their precision in the mountains. */
  private final double datum;

  private final float[] ground;
  private final float[] level;
  private final float[] rest;
  private final BitSet held = new BitSet();
  private final BitSet inner = new BitSet();
  private final PixelKernels.Axis east;
  private final PixelKernels.Axis north;

  /** For each row, the slots whose east face is a drawn crest, and those whose north face is. */
  private final int[][] eastCrests;

  private final int[][] northCrests;

  private final ActiveRuns active;
  private int[] bands = new int[0];
  private float[] fastest = new float[1];
  private double added;

  /** Has its kernels compiled in the background, once, as they are very slow until then. */
  public static void prepare() {
    KernelWarmUp.start();
  }

  /** Whether this JVM can run it. */
  public static boolean isAvailable() {
    return PixelKernels.available().isPresent();
  }

  /**
   * @param solid the pixels that hold no water, beside those outside the survey
   */
  public PixelWater(FineGround fine, BitSet solid, Roughness roughness, boolean advection) {
    this.advection = advection;
    grid = fine.grid;
    stride = (grid.columns() + 2 * ActiveRuns.RUN) / ActiveRuns.RUN * ActiveRuns.RUN;
    int slots = Math.multiplyExact(stride, grid.rows() + 3);
    owners = new int[grid.size()];
    Arrays.setAll(
        owners,
        at ->
            fine.isOpen(at) && !solid.get(at)
                ? slot(at / grid.columns()) + at % grid.columns()
                : -1);
    double lowest =
        IntStream.range(0, owners.length).mapToDouble(at -> fine.heights[at]).min().orElse(0);
    datum = Math.abs(lowest) > 16 && Double.isFinite(lowest) ? Math.floor(lowest) : 0;
    ground = new float[slots];
    rest = new float[slots];
    east = new PixelKernels.Axis(1, stride, slots);
    north = new PixelKernels.Axis(stride, 1, slots);
    for (int at = 0; at < owners.length; at++) {
      if (owners[at] >= 0) {
        ground[owners[at]] = (float) (fine.heights[at] - datum);
      }
    }
    level = ground.clone();
    eastCrests = openFaces(east, fine, roughness, 1, 0);
    northCrests = openFaces(north, fine, roughness, 0, 1);
    active = new ActiveRuns(stride, grid.columns(), grid.rows(), kernels.lanes());
  }

  /** That of a row's first column. */
  private int slot(int row) {
    return (row + 1) * stride + ActiveRuns.RUN;
  }

  private int[][] openFaces(
      PixelKernels.Axis axis, FineGround fine, Roughness roughness, int across, int up) {
    Arrays.fill(axis.sill, WALL);
    Arrays.fill(axis.friction, 1);
    int[][] crests = new int[grid.rows()][0];
    for (int row = 0; row < grid.rows() - up; row++) {
      IntStream.Builder found = IntStream.builder();
      for (int at = row * grid.columns(); at < (row + 1) * grid.columns() - across; at++) {
        int next = at + across + up * grid.columns();
        if (owners[at] >= 0 && owners[next] >= 0) {
          float sill = fine.face(at, next);
          double mean = (roughness.at(at) + roughness.at(next)) / 2;
          axis.sill[owners[at]] = (float) (sill - datum);
          axis.friction[owners[at]] = (float) (Weir.GRAVITY * mean * mean);
          if (sill > Math.max(fine.heights[at], fine.heights[next]) + Faces.STEP) {
            found.add(owners[at]);
          }
        }
      }
      crests[row] = found.build().toArray();
    }
    return crests;
  }

  @Override
  public int[] owners() {
    return owners;
  }

  @Override
  public int cells() {
    return level.length;
  }

  @Override
  public double size() {
    return grid.cell();
  }

  @Override
  public double bottom(int cell) {
    return datum + ground[cell];
  }

  @Override
  public double middle(int cell) {
    return bottom(cell);
  }

  private double depth(int cell) {
    double depth = (double) level[cell] - ground[cell] + rest[cell];
    return depth > 0 ? depth : 0;
  }

  @Override
  public double level(int cell) {
    return bottom(cell) + depth(cell);
  }

  @Override
  public double volume(int cell) {
    return depth(cell) * area(cell);
  }

  @Override
  public double surface(int cell) {
    return area(cell);
  }

  @Override
  public double area(int cell) {
    return grid.cell() * grid.cell();
  }

  /** By the flows, as a film that falls into deep water is no measure of it. */
  @Override
  public double velocity(int cell, boolean northward) {
    PixelKernels.Axis axis = northward ? north : east;
    float mean =
        (axis.nextFlow[cell] + axis.nextFlow[cell - axis.ahead])
            / 2
            / Math.max(FILM, level[cell] - ground[cell]);
    float most =
        Math.max(Math.abs(axis.nextSpeed[cell]), Math.abs(axis.nextSpeed[cell - axis.ahead]));
    return Math.abs(mean) <= most ? mean : Math.copySign(most, mean);
  }

  @Override
  public void add(int cell, double volume) {
    store(cell, (double) level[cell] + rest[cell] + volume / area(cell));
  }

  @Override
  public double setLevel(int cell, double value) {
    double before = (double) level[cell] + rest[cell];
    double wanted = Math.max(value - datum, ground[cell]);
    store(cell, wanted);
    return (wanted - before) * area(cell);
  }

  private void store(int cell, double exact) {
    level[cell] = Math.max(ground[cell], (float) exact);
    rest[cell] = (float) (exact - level[cell]);
    if (exact > ground[cell] && !inner.get(cell)) {
      active.wet(cell);
      added = Math.max(added, exact - ground[cell]);
    }
  }

  @Override
  public int[] hold(int[] cells) {
    var own = new BitSet();
    Arrays.stream(cells).forEach(own::set);
    held.or(own);
    for (int cell : cells) {
      east.sill[cell] = own.get(cell + 1) ? WALL : east.sill[cell];
      north.sill[cell] = own.get(cell + stride) ? WALL : north.sill[cell];
    }
    for (int cell : cells) {
      inner.set(
          cell,
          Math.min(
                  Math.min(east.sill[cell], east.sill[cell - 1]),
                  Math.min(north.sill[cell], north.sill[cell - stride]))
              == WALL);
    }
    return Arrays.stream(cells).filter(cell -> !inner.get(cell)).toArray();
  }

  @Override
  public boolean isHeld(int cell) {
    return held.get(cell);
  }

  @Override
  public DoubleSupplier dischargeAcross(LineString line) {
    // Each as twice its slot, plus 1 for a north face, and negative if it runs from right to left.
    int[] crossed =
        IntStream.range(0, 2 * owners.length)
            .filter(face -> owners[face >> 1] >= 0)
            .map(
                face -> {
                  var own =
                      new Coordinate(
                          grid.x((face >> 1) % grid.columns()),
                          grid.y((face >> 1) / grid.columns()));
                  var next =
                      new Coordinate(
                          own.x + (1 - (face & 1)) * size(), own.y + (face & 1) * size());
                  return Crossing.of(line, own, next) * (2 * owners[face >> 1] + (face & 1));
                })
            .filter(face -> face != 0)
            .toArray();
    return () ->
        size()
            * Arrays.stream(crossed)
                .mapToDouble(
                    face ->
                        Integer.signum(face)
                            * ((face & 1) == 0 ? east : north).nextFlow[Math.abs(face) >> 1])
                .sum();
  }

  @Override
  public double fastestWave() {
    double most = Waves.CALM * Math.sqrt(Weir.GRAVITY * added);
    for (float wave : fastest) {
      most = Math.max(most, wave);
    }
    return most;
  }

  @Override
  public double courant() {
    return Simulation.COURANT;
  }

  @Override
  public int share(int threads) {
    long[] before = new long[grid.rows() + 1];
    Arrays.setAll(before, row -> (long) active.rowStarts[row] * kernels.lanes());
    bands = Bands.of(before, threads, CELLS_PER_THREAD);
    return bands.length - 1;
  }

  @Override
  public void beginStep() {
    added = 0;
    fastest = fastest.length == bands.length - 1 ? fastest : new float[bands.length - 1];
    east.swap();
    north.swap();
    active.follow(slot -> level[slot] > ground[slot] && !inner.get(slot));
  }

  /**
   * Rows are filled as soon as their flows are known, while they are in the cache. The first row of
   * a band needs those of the band before it, and waits for the end of the step.
   */
  @Override
  public void advance(int part, double seconds, Runnable together) {
    int[] starts = active.rowStarts;
    int batch = BATCH / kernels.lanes();
    float most = 0;
    for (int row = bands[part], end = row; row < bands[part + 1]; row = end) {
      while (end < bands[part + 1] && starts[end] - starts[row] < batch) {
        end++;
      }
      most = Math.max(most, accelerate(east, north, eastCrests, row, end, (float) seconds));
      most = Math.max(most, accelerate(north, east, northCrests, row, end, (float) seconds));
      fill(Math.max(row, bands[part] + 1), end, seconds);
    }
    fastest[part] = most;
  }

  @Override
  public void endStep(double seconds) {
    for (int part = 0; part < bands.length - 1; part++) {
      fill(bands[part], Math.min(bands[part] + 1, bands[part + 1]), seconds);
    }
  }

  private float accelerate(
      PixelKernels.Axis own,
      PixelKernels.Axis other,
      int[][] crests,
      int firstRow,
      int endRow,
      float step) {
    int from = active.rowStarts[firstRow];
    int to = active.rowStarts[endRow];
    float reach = (float) (step / grid.cell());
    if (advection) {
      kernels.advect(own, other, level, ground, active.slots, from, to, reach);
    }
    float wave =
        kernels.accelerate(
            own, other, level, ground, active.slots, from, to, step, reach, advection);
    for (int row = firstRow; row < endRow; row++) {
      overCrests(own, crests[row], reach);
    }
    return wave;
  }

  private void overCrests(PixelKernels.Axis own, int[] crests, float reach) {
    for (int at : crests) {
      double upstream = Math.max(level[at], level[at + own.ahead]) - own.sill[at];
      if (upstream > FILM) {
        double throat =
            Weir.throat(upstream, Math.min(level[at], level[at + own.ahead]) - own.sill[at]);
        double push =
            Weir.GRAVITY
                * reach
                * Math.copySign(upstream - throat, level[at] - level[at + own.ahead]);
        double speed = Weir.resisted(own.speed[at] + push, reach / 2);
        double depth = Math.min(throat, level[speed > 0 ? at : at + own.ahead] - own.sill[at]);
        own.nextSpeed[at] = depth > 0 ? (float) speed : 0;
        own.nextFlow[at] = depth > 0 ? (float) (speed * depth) : 0;
      }
    }
  }

  private void fill(int firstRow, int endRow, double seconds) {
    kernels.fill(
        east,
        north,
        level,
        rest,
        ground,
        active.slots,
        active.rowStarts[firstRow],
        active.rowStarts[endRow],
        (float) ((float) seconds / grid.cell()));
  }

  @Override
  public void forWetCells(int part, IntConsumer visitor) {
    for (int cell = slot(bands[part]); cell < slot(bands[part + 1]); cell++) {
      if (level[cell] > ground[cell]) {
        visitor.accept(cell);
      }
    }
  }
}
