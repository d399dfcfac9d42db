package polder.flood.internal.solver;

import java.util.Arrays;
import polder.flood.internal.terrain.Faces;
import polder.flood.internal.terrain.Powers;
import polder.flood.internal.terrain.StorageCells;
import polder.flood.internal.terrain.Tables;

/** The flows through the faces of a {@link SubgridWater}. */
final class SubgridFlows {
  private static final float GRAVITY = (float) Weir.GRAVITY;

  /**
   * The slope over a face is taken this share of a step ahead. That damps the rocking between
   * neighbours, and leaves a steady flow as it is.
   */
  private static final float FORESIGHT = 0.15f;

  /**
   * The most that g Δt² times the stiffness of a face's two cells may be, where 4 / (1 + 2
   * FORESIGHT) is the limit of stability. A face between cells too small for the step is made
   * heavier until it is met, which slows its waves and leaves its steady flow as it is.
   */
  private static final float STIFFEST = 2.7f;

  /** The CFL number at which whole cells are just within that limit. */
  static final double COURANT = 0.58;

  /**
   * What each cell tells its faces, for each axis: its mean velocity; its mean discharge; and the
   * discharge that enters from the sides, and that times its velocity.
   */
  private static final int SPEED = 0;

  private static final int THROUGH = 1;
  private static final int SIDEWAYS = 2;
  private static final int CARRIED = 3;

  /** And the velocities through its back and front faces. */
  private static final int BACK = 4;

  private static final int FRONT = 5;
  private static final int AXIS = 6;

  /** And, after both axes, Σ A / L over its faces, over its wet area. */
  private static final int STIFFNESS = 2 * AXIS;

  /** And the root of its area, which stands for its width. */
  private static final int WIDTH = STIFFNESS + 1;

  private static final int STRIDE = 16;

  /** East, west, north and south. */
  private static final int SIDES = 4;

  private final SubgridWater water;
  private final StorageCells cells;
  private final Faces faces;
  private final Tables sections;
  private final boolean advection;

  /** The level under which nothing passes. */
  private final float[] sill;

  private final int[] rows;
  private final float[] speed;
  private final float[] discharge;

  /** The wet area over the length, and the velocity of the upwind cell along the face. */
  private final float[] opening;

  private final float[] along;

  /** The fall over each face in the last step, and how many times its own inertia it had. */
  private final float[] falls;

  private final float[] weights;
  private final float[] state;

  /** For each face: g n², one over its length, and how its area and depth grow with the level. */
  private final float[] friction;

  private final float[] perLengths;
  private final float[] widths;
  private final float[] deepening;
  private final float perSize;

  /** 2 where water has flowed in this step, 1 where it did in the last, and else 0. */
  private final byte[] stirred;

  /** The first face of which each cell is the lower-numbered one. */
  private final int[] ownFaces;

  /** Each cell's faces side by side, as four times their number plus that of the side. */
  private final int[] starts;

  private final int[] around;
  private float[] fastest = new float[1];

  SubgridFlows(SubgridWater water, boolean advection) {
    this.water = water;
    this.advection = advection;
    cells = water.cells;
    faces = cells.faces;
    sections = faces.sections;
    int count = faces.first.length;
    rows = Arrays.copyOf(sections.starts, count);
    sill = new float[count];
    speed = new float[count];
    discharge = new float[count];
    opening = new float[count];
    along = new float[count];
    falls = new float[count];
    weights = new float[count];
    friction = new float[count];
    perLengths = new float[count];
    widths = new float[count];
    deepening = new float[count];
    perSize = (float) (1 / cells.size);
    state = new float[Math.multiplyExact(STRIDE, cells.count)];
    stirred = new byte[cells.count];
    ownFaces = new int[cells.count + 1];
    starts = new int[SIDES * cells.count + 1];
    for (int cell = 0; cell < cells.count; cell++) {
      state[STRIDE * cell + WIDTH] = (float) Math.sqrt(cells.area[cell]);
    }
    for (int face = 0; face < count; face++) {
      sill[face] = sections.rows[rows[face]];
      friction[face] = GRAVITY * faces.roughness[face] * faces.roughness[face];
      perLengths[face] = 1 / faces.length[face];
      ownFaces[Math.min(faces.first[face], faces.second[face]) + 1]++;
      int side = faces.northward[face] ? 2 : 0;
      starts[SIDES * faces.first[face] + side + 1]++;
      starts[SIDES * faces.second[face] + side + 2]++;
    }
    Arrays.parallelPrefix(ownFaces, Integer::sum);
    Arrays.parallelPrefix(starts, Integer::sum);
    around = new int[2 * count];
    int[] next = starts.clone();
    for (int face = 0; face < count; face++) {
      int side = faces.northward[face] ? 2 : 0;
      around[next[SIDES * faces.first[face] + side]++] = SIDES * face + side;
      around[next[SIDES * faces.second[face] + side + 1]++] = SIDES * face + side + 1;
    }
  }

  void close(int face) {
    sill[face] = Float.POSITIVE_INFINITY;
  }

  double discharge(int face) {
    return discharge[face];
  }

  double velocity(int cell, boolean northward) {
    return state[STRIDE * cell + (northward ? AXIS : 0) + SPEED];
  }

  double fastestWave() {
    float most = 0;
    for (float wave : fastest) {
      most = Math.max(most, wave);
    }
    return most;
  }

  void begin(int parts) {
    fastest = fastest.length == parts ? fastest : new float[parts];
  }

  /** New flows through the faces of some cells. */
  void accelerate(int part, int firstCell, int endCell, double seconds) {
    double[] level = water.level;
    float most = 0;
    for (int face = ownFaces[firstCell]; face < ownFaces[endCell]; face++) {
      double one = level[faces.first[face]];
      double other = level[faces.second[face]];
      if ((one > other ? one : other) > sill[face] + Water.FILM) {
        float wave = accelerate(face, one, other, (float) seconds);
        most = wave > most ? wave : most;
      } else if (opening[face] != 0) {
        speed[face] = 0;
        discharge[face] = 0;
        opening[face] = 0;
      }
    }
    fastest[part] = most;
  }

  /** Returns the speed for which its waves count. */
  private float accelerate(int face, double one, double other, float step) {
    int first = faces.first[face];
    int second = faces.second[face];
    float fall = (float) (one - other);
    double high = fall > 0 ? one : other;
    int row = sections.find(face, 0, high, rows[face]);
    float[] table = sections.rows;
    if (row != rows[face] || widths[face] == 0) {
      rows[face] = row;
      float span = table[row + Tables.ROW] - table[row];
      widths[face] = (table[row + Tables.ROW + 1] - table[row + 1]) / span;
      deepening[face] = (table[row + Tables.ROW + 2] - table[row + 2]) / span;
    }
    float over = (float) (high - table[row]);
    float width = widths[face];
    float area = table[row + 1] + over * width;
    float depth = table[row + 2] + over * deepening[face];
    float root = Powers.inverseCubeRoot(depth);
    // g n² Δt / h^(4/3).
    float drag = friction[face] * step * (root * root) * (root * root);
    float open = area * perLengths[face];
    float ownStiffness = open * (water.give[first] + water.give[second]);
    float stiffness = state[STRIDE * first + STIFFNESS] + state[STRIDE * second + STIFFNESS];
    float weight = GRAVITY / STIFFEST * step * step * larger(stiffness, ownStiffness);
    weight = larger(1, weight);
    float coming = opening[face] == 0 ? 0 : FORESIGHT * (fall - falls[face]);
    falls[face] = fall;
    // A face that gets heavier must not gain energy by that; a little at a time does no harm.
    if (weight > 1.02f * weights[face]) {
      speed[face] *= (float) Math.sqrt(weights[face] / weight);
    }
    weights[face] = weight;
    float pull = GRAVITY * step * perLengths[face];
    float wave = (float) Math.sqrt(GRAVITY * depth);
    int axis = faces.northward[face] ? AXIS : 0;
    float velocity;
    float wet = area;
    if (Float.isNaN(faces.crestLength[face])) {
      velocity = overLand(face, axis, pull * (fall + coming), drag, weight, step, wave);
    } else {
      // Water that passes a crest falls by a third of its depth there, unless it is drowned.
      float free = area / width / 3;
      float drop = Math.abs(fall) < free ? fall + coming : Math.copySign(free, fall);
      wet = area - Math.min(free, Math.abs(fall)) * width;
      float loss =
          perLengths[face]
              * (step / 2 + drag * faces.crestLength[face] * (wet / area) * (wet / area));
      velocity = (float) Weir.resisted(speed[face] + pull * drop / weight, loss / weight);
    }
    int giver = velocity > 0 ? first : second;
    if (velocity * fall < 0) {
      wet = Math.min(wet, areaAt(face, fall > 0 ? other : one, row));
    }
    float flow = velocity * wet;
    float most = (float) (0.5 * water.volume[giver]);
    if (Math.abs(flow) * step > most || wet <= 0) {
      flow = most > 0 && wet > 0 ? Math.copySign(most / step, flow) : 0;
      velocity = wet > 0 ? flow / wet : 0;
    }
    speed[face] = velocity;
    discharge[face] = flow;
    opening[face] = open;
    along[face] = state[STRIDE * giver + AXIS - axis + SPEED];
    stirred[first] = 2;
    stirred[second] = 2;
    // A narrow face, such as a ditch's, counts for less.
    float share = smaller(1, width * perSize);
    return Waves.counted(wave, Math.abs(velocity))
        * (0.5f + 0.5f * share * share)
        * smaller(1, 2 * share);
  }

  /** If either is not negative. Floats then order as their bits do, which needs no branch. */
  private static float larger(float a, float b) {
    return Float.intBitsToFloat(Math.max(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
  }

  /** If neither is negative. */
  private static float smaller(float a, float b) {
    return Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
  }

  private float areaAt(int face, double level, int hint) {
    int row = sections.find(face, 0, level, hint);
    float[] table = sections.rows;
    return (float)
        (table[row + 1]
            + (level - table[row])
                * (table[row + Tables.ROW + 1] - table[row + 1])
                / (table[row + Tables.ROW] - table[row]));
  }

  /** The same steps as in {@link PixelKernels}, whose comments explain them. */
  private float overLand(
      int face, int axis, float push, float drag, float weight, float step, float wave) {
    int first = faces.first[face];
    int second = faces.second[face];
    int back = STRIDE * first + axis;
    int front = STRIDE * second + axis;
    float before = speed[face];
    float driven = weight * before + push;
    if (advection) {
      float fromBack = 0.5f * (state[back + THROUGH] + Math.abs(state[back + THROUGH]));
      float fromFront = 0.5f * (Math.abs(state[front + THROUGH]) - state[front + THROUGH]);
      float entering =
          step * (fromBack + fromFront + 0.5f * (state[back + SIDEWAYS] + state[front + SIDEWAYS]));
      float carried =
          step
              * (fromBack * state[back + BACK]
                  + fromFront * state[front + FRONT]
                  + 0.5f * (state[back + CARRIED] + state[front + CARRIED]));
      float volume = (float) (0.5 * (water.volume[first] + water.volume[second]));
      driven += (carried - entering * before) / larger(volume, entering + Float.MIN_NORMAL);
    }
    float across =
        0.5f * (state[back + AXIS - 2 * axis + SPEED] + state[front + AXIS - 2 * axis + SPEED]);
    float size = Math.abs(driven) * drag;
    float squared =
        larger(before * drag * (before * drag), PixelKernels.LEAST_SHARE * size * smaller(1, size));
    float velocity =
        driven / (weight + (float) Math.sqrt(squared + across * drag * (across * drag)));
    if (Math.abs(velocity) <= Weir.FREE * wave) {
      return velocity;
    }
    boolean climbs = sill[face] > cells.middle[velocity > 0 ? first : second] + Faces.STEP;
    float most = climbs ? Weir.FREE * wave : advection ? PixelKernels.FASTEST : wave;
    if (Math.abs(velocity) > most) {
      float approach = !advection ? 0 : velocity > 0 ? state[back + BACK] : -state[front + FRONT];
      velocity = Math.copySign(Math.min(Math.abs(velocity), Math.max(most, approach)), velocity);
    }
    return velocity;
  }

  /** New volumes for some cells, and what they tell their faces. */
  void fill(int firstCell, int endCell, double seconds) {
    for (int cell = firstCell; cell < endCell; cell++) {
      if (stirred[cell] > 0) {
        stirred[cell]--;
        fill(cell, seconds);
        if (advection) {
          carry(cell, 0);
          carry(cell, 1);
        }
      }
    }
  }

  private void fill(int cell, double seconds) {
    double gain = 0;
    float openings = 0;
    float quickest = 0;
    float all = 0;
    float north = 0;
    for (int i = starts[SIDES * cell]; i < starts[SIDES * (cell + 1)]; i++) {
      int face = around[i] >> 2;
      float flow = discharge[face];
      gain += (2 * (around[i] & 1) - 1) * flow;
      all += flow;
      north += ((around[i] >> 1) & 1) * flow;
      openings += opening[face];
      quickest = larger(quickest, Math.abs(speed[face]));
    }
    if (gain != 0) {
      water.volume[cell] += gain * seconds;
      water.findLevel(cell);
    }
    int at = STRIDE * cell;
    state[at + STIFFNESS] = openings * water.give[cell];
    float perSection = state[at + WIDTH] / larger(1e-9f, (float) water.volume[cell]);
    tell(at, 0.5f * (all - north), perSection, quickest);
    tell(at + AXIS, 0.5f * north, perSection, quickest);
  }

  private void tell(int at, float through, float perSection, float quickest) {
    state[at + THROUGH] = through;
    state[at + SPEED] = Math.copySign(smaller(quickest, Math.abs(through) * perSection), through);
  }

  /** What the faces of one axis bring into a cell, for the advection along it and across it. */
  private void carry(int cell, int axis) {
    float entering = 0;
    float carried = 0;
    for (int back = 0; back < 2; back++) {
      float flows = Float.MIN_NORMAL;
      float momentum = 0;
      int side = SIDES * cell + 2 * axis + back;
      for (int i = starts[side]; i < starts[side + 1]; i++) {
        int face = around[i] >> 2;
        float size = Math.abs(discharge[face]);
        flows += size;
        // What falls over a crest spends its speed at the foot.
        momentum += Float.isNaN(faces.crestLength[face]) ? size * speed[face] : 0;
        float inward = 0.5f * (size + (2 * back - 1) * discharge[face]);
        entering += inward;
        carried += inward * along[face];
      }
      state[STRIDE * cell + AXIS * axis + (back == 0 ? FRONT : BACK)] = momentum / flows;
    }
    state[STRIDE * cell + AXIS * (1 - axis) + SIDEWAYS] = entering;
    state[STRIDE * cell + AXIS * (1 - axis) + CARRIED] = carried;
  }
}
