package polder.flood;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The local inertial shallow-water equations (Bates and others, 2010, with the weighting of de
 * Almeida and others, 2012): levels in cells, flows on faces, no advection. A step is three passes
 * over the rows, each of which several threads may share. Only the columns that water has reached
 * are visited.
 */
final class ShallowWater {
  private static final double ARRIVED = 0.01;
  private static final double COURANT = 0.65;

  /** A face this much higher than the ground beside it is a weir. */
  private static final float STEP = 0.1f;

  private static final float WALL = 1e6f;
  private static final int TABLE_SHIFT = 13;
  private static final int TABLE_START = Float.floatToIntBits(0x1p-10f) >> TABLE_SHIFT;

  /** h^(-7/3) by the leading bits of h, from a millimetre up, to a tenth of a percent. */
  private static final float[] INVERSE_POWERS =
      new float[(Float.floatToIntBits(0x1p16f) >> TABLE_SHIFT) - TABLE_START];

  static {
    for (int i = 0; i < INVERSE_POWERS.length; i++) {
      INVERSE_POWERS[i] =
          (float)
              Math.pow(
                  Float.intBitsToFloat(
                      ((TABLE_START + i) << TABLE_SHIFT) | (1 << (TABLE_SHIFT - 1))),
                  -7.0 / 3);
    }
  }

  final Bed bed;

  final float[] maxDepth;
  final float[] maxSpeedSquared;
  final float[] arrival;

  /** For each row, its first wet column and its last; the first is the larger while it is dry. */
  final int[] first;

  final int[] last;
  private final int columns;
  private final double cell;
  private final double friction;
  private final float[] ground;

  /** The levels, shifted as the flows are; beyond the data, 0. */
  private final float[] surface;

  /** What each level has that a float cannot hold. */
  private final float[] remainder;

  /**
   * For each row, the cells whose east face is a step or a crest, and those whose north face is.
   */
  private final int[][] eastSteps;

  private final int[][] northSteps;

  /** The faces' heights, with a wall for those that are closed. */
  private final float[] eastCrests;

  private final float[] northCrests;
  private final boolean[] held;

  /**
   * Flows in m²/s out of each cell's east and north face, now and a step ago, shifted by {@link
   * #pad} so that edges need no checks.
   */
  private float[] east;

  private float[] north;
  private float[] oldEast;
  private float[] oldNorth;
  private final int pad;

  /** The columns in which faces may carry flow in this step. */
  final int[] from;

  final int[] to;

  ShallowWater(Bed bed, double manning) {
    this.bed = bed;
    columns = bed.grid.columns();
    cell = bed.grid.cell();
    friction = Weir.GRAVITY * manning * manning;
    int size = bed.grid.size();
    ground = new float[size];
    held = new boolean[size];

    for (int at = 0; at < size; at++) {
      ground[at] = bed.ground[at] < Bed.CLOSED ? bed.ground[at] : 0;
    }
    maxDepth = new float[size];
    maxSpeedSquared = new float[size];
    arrival = new float[size];
    Arrays.fill(arrival, Float.NaN);
    pad = columns + 1;
    east = new float[size + 2 * pad];
    north = new float[east.length];
    oldEast = new float[east.length];
    oldNorth = new float[east.length];
    first = new int[bed.grid.rows()];
    last = new int[first.length];
    from = new int[first.length];
    to = new int[first.length];
    Arrays.fill(first, columns);
    Arrays.fill(last, -1);
    surface = new float[east.length];
    remainder = new float[east.length];
    System.arraycopy(ground, 0, surface, pad, size);
    eastSteps = steps(bed.eastFace, 1);
    northSteps = steps(bed.northFace, columns);
    eastCrests = new float[size];
    northCrests = new float[size];
    for (int at = 0; at < size; at++) {
      eastCrests[at] = Math.min(bed.eastFace[at], WALL);
      northCrests[at] = Math.min(bed.northFace[at], WALL);
    }
  }

  private int[][] steps(float[] faces, int ahead) {
    return IntStream.range(0, first.length)
        .mapToObj(
            row ->
                IntStream.range(row * columns, (row + 1) * columns)
                    .filter(
                        at ->
                            faces[at] < Bed.CLOSED
                                && faces[at] - STEP > Math.min(ground[at], ground[at + ahead]))
                    .toArray())
        .toArray(int[][]::new);
  }

  double level(int at) {
    return (double) surface[at + pad] + remainder[at + pad];
  }

  double depth(int at) {
    return level(at) - ground[at];
  }

  /** Sets a cell's level, or dries it if that is below its ground. */
  void setLevel(int at, double value) {
    double level = Math.max(value, ground[at]);
    surface[at + pad] = (float) level;
    remainder[at + pad] = (float) (level - surface[at + pad]);
    first[at / columns] = Math.min(first[at / columns], at % columns);
    last[at / columns] = Math.max(last[at / columns], at % columns);
  }

  /** The same for a cell whose level is given from outside, and counts as it is. */
  void hold(int at, double value, double time) {
    setLevel(at, value);
    held[at] = true;
    if (maxDepth[at] <= ARRIVED && depth(at) > ARRIVED) {
      arrival[at] = (float) time;
    }
    maxDepth[at] = Math.max(maxDepth[at], (float) depth(at));
  }

  /**
   * Changes a cell's level unless that is given from outside, and returns the change that it made.
   */
  double raise(int at, double metres) {
    if (held[at]) {
      return 0;
    }
    setLevel(at, level(at) + metres);
    return metres;
  }

  /** The longest stable step for the deepest water. */
  double stepFor(double deepest) {
    return stepFor(deepest, cell);
  }

  static double stepFor(double deepest, double cell) {
    return COURANT * cell / Math.sqrt(Weir.GRAVITY * Math.max(0.05, deepest));
  }

  /** Before the three passes, on one thread. */
  void beginStep() {
    float[] spare = oldEast;
    oldEast = east;
    east = spare;
    spare = oldNorth;
    oldNorth = north;
    north = spare;
    for (int row = 0; row < first.length; row++) {
      int below = Math.max(0, row - 1);
      int above = Math.min(first.length - 1, row + 1);
      from[row] = Math.max(0, Math.min(first[row] - 1, Math.min(first[below], first[above])));
      to[row] = Math.min(columns - 1, Math.max(last[row] + 1, Math.max(last[below], last[above])));
      if (last[row] < 0 && last[below] < 0 && last[above] < 0) {
        to[row] = -1;
      }
    }
  }

  /** The first pass: new flows from the slope of the water. */
  void accelerate(int firstRow, int endRow, double step, Momentum momentum) {
    accelerate(
        firstRow,
        endRow,
        new Momentum.Faces(1, columns, pad, surface, eastCrests, oldEast, oldNorth, east),
        eastSteps,
        step,
        momentum);
    accelerate(
        firstRow,
        endRow,
        new Momentum.Faces(columns, 1, pad, surface, northCrests, oldNorth, oldEast, north),
        northSteps,
        step,
        momentum);
  }

  private void accelerate(
      int firstRow,
      int endRow,
      Momentum.Faces faces,
      int[][] steps,
      double step,
      Momentum momentum) {
    float pull = (float) (Weir.GRAVITY * step / cell);
    float drag = (float) (friction * step);
    for (int row = firstRow; row < endRow; row++) {
      momentum.add(faces, row * columns + from[row], row * columns + to[row] + 1, pull, drag);
    }
    momentum.finish(faces, pull, drag);
    for (int row = firstRow; row < endRow; row++) {
      if (from[row] <= to[row]) {
        overSteps(steps[row], faces.ahead(), faces.crests(), faces.along(), faces.flows(), step);
      }
    }
  }

  private void overSteps(
      int[] cells, int ahead, float[] faces, float[] before, float[] flows, double step) {
    for (int at : cells) {
      float here = surface[at + pad];
      float there = surface[at + pad + ahead];
      float head = (here > there ? here : there) - faces[at];
      if (head > Momentum.FILM) {
        flows[at + pad] =
            (float)
                overStep(
                    at,
                    ahead,
                    faces[at],
                    head,
                    before[at + pad],
                    Weir.GRAVITY * step / cell * head * (here - there),
                    step);
      }
    }
  }

  private static float inversePower(double depth) {
    return INVERSE_POWERS[(Float.floatToRawIntBits((float) depth) >> TABLE_SHIFT) - TABLE_START];
  }

  /**
   * A crest between two lower cells is a weir. Where only one is lower, the land's friction acts,
   * the sudden change of depth costs energy (Borda–Carnot), and water that climbs passes no faster
   * than over a weir.
   */
  private double overStep(
      int at, int ahead, float crest, double head, float before, double push, double step) {
    boolean ridge = crest - STEP > ground[at] && crest - STEP > ground[at + ahead];
    double widening = Math.max(0, 1 - head / Math.max(depth(at), depth(at + ahead)));
    double loss =
        ridge
            ? Weir.loss(head, Math.min(level(at), level(at + ahead)) - crest, cell)
            : friction * inversePower(head) + widening * widening / (2 * head * cell);
    double flow = (before + push) / (1 + step * loss * Math.abs(before));
    boolean climbs = crest - STEP > ground[flow > 0 ? at : at + ahead];
    return Math.copySign(
        Math.min(
            Math.abs(flow), climbs ? Weir.freeFlow(head) : head * Math.sqrt(Weir.GRAVITY * head)),
        flow);
  }

  /**
   * The second pass: no cell gives more than it has. A face has one giver, so threads never write
   * the same one. Returns the row's greatest depth.
   */
  float ration(int row, double step) {
    float deepest = 0;
    float reach = (float) (step / cell);
    for (int at = row * columns + from[row], end = row * columns + to[row] + 1; at < end; at++) {
      int slot = at + pad;
      float e = east[slot];
      float w = east[slot - 1];
      float n = north[slot];
      float s = north[slot - columns];
      float roughDepth = surface[slot] - ground[at];
      if (roughDepth > deepest) {
        deepest = roughDepth;
      }
      // Nearly every cell passes this cheaper test, which counts what comes in as well.
      if (reach * ((Math.abs(e) + Math.abs(w)) + (Math.abs(n) + Math.abs(s)))
          <= 0.5f * roughDepth) {
        continue;
      }
      float given =
          0.5f
              * reach
              * ((Math.abs(e) + e) + (Math.abs(w) - w) + (Math.abs(n) + n) + (Math.abs(s) - s));
      double depth = depth(at);
      if (given > 0.99999 * depth && given > 0) {
        float share = (float) (0.99999 * Math.max(0, depth) / given);
        if (e > 0) {
          east[slot] = e * share;
        }
        if (w < 0) {
          east[slot - 1] = w * share;
        }
        if (n > 0) {
          north[slot] = n * share;
        }
        if (s < 0) {
          north[slot - columns] = s * share;
        }
      }
    }
    return deepest;
  }

  /** The third pass: new levels. */
  void fill(int row, double step, Continuity continuity) {
    int start = row * columns;
    if (from[row] <= to[row]) {
      continuity.fill(
          surface,
          remainder,
          east,
          north,
          start + from[row] + pad,
          to[row] + 1 - from[row],
          (float) (step / cell));
    }
    for (int column = from[row]; column <= to[row] && column < first[row]; column++) {
      if (depth(start + column) > 0) {
        first[row] = column;
      }
    }
    for (int column = to[row]; column >= from[row] && column > last[row]; column--) {
      if (depth(start + column) > 0) {
        last[row] = column;
      }
    }
  }

  /**
   * After the third pass, every few steps: the greatest depths and speeds so far, and where water
   * has arrived.
   */
  void record(int row, double time) {
    for (int at = row * columns + first[row], end = row * columns + last[row] + 1; at < end; at++) {
      int slot = at + pad;
      float depth = (float) depth(at);
      if (depth > maxDepth[at] && !held[at]) {
        if (maxDepth[at] <= ARRIVED && depth > ARRIVED) {
          arrival[at] = (float) time;
        }
        maxDepth[at] = depth;
      }
      float x = east[slot - 1] + east[slot];
      float y = north[slot - columns] + north[slot];
      if (x * x + y * y > 4 * maxSpeedSquared[at] * depth * depth && depth > Flood.FLOODED) {
        maxSpeedSquared[at] = (x * x + y * y) / (4 * depth * depth);
      }
    }
  }

  /** In cubic metres. */
  double volume() {
    return IntStream.range(0, ground.length).mapToDouble(this::depth).sum() * cell * cell;
  }
}
