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
  private static final float FORESIGHT = 0.25f;

  /**
   * The most that g Δt² times the stiffness of a face's two cells may be, where 4 / (1 + 2
   * FORESIGHT) is the limit of stability. A face between cells too small for the step is made
   * heavier until it is met, which slows its waves and leaves its steady flow as it is.
   */
  private static final float STIFFEST = 2.3f;

  /** Waves count as this much faster than they are, so that whole cells are within that limit. */
  static final float CAUTION = 1.25f;

  /**
   * What each cell tells its faces, as four floats for each axis: its mean velocity; its mean
   * discharge; and the discharge that enters from the sides, and that times its velocity.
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

  private static final int STRIDE = 16;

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

  /** The fall over each face in the last step, and the share of its own inertia that it had. */
  private final float[] falls;

  private final float[] lightnesses;
  private final float[] state;

  /** 2 where water has flowed in this step, 1 where it did in the last, and else 0. */
  private final byte[] stirred;

  /** The first face of which each cell is the lower-numbered one. */
  private final int[] ownFaces;

  /** Each cell's faces, as twice their number, plus 1 if the cell is the second. */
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
    lightnesses = new float[count];
    state = new float[Math.multiplyExact(STRIDE, cells.count)];
    stirred = new byte[cells.count];
    ownFaces = new int[cells.count + 1];
    starts = new int[cells.count + 1];
    for (int face = 0; face < count; face++) {
      sill[face] = sections.rows[rows[face]];
      ownFaces[Math.min(faces.first[face], faces.second[face]) + 1]++;
      starts[faces.first[face] + 1]++;
      starts[faces.second[face] + 1]++;
    }
    Arrays.parallelPrefix(ownFaces, Integer::sum);
    Arrays.parallelPrefix(starts, Integer::sum);
    around = new int[2 * count];
    int[] next = starts.clone();
    for (int face = 0; face < count; face++) {
      around[next[faces.first[face]]++] = 2 * face;
      around[next[faces.second[face]]++] = 2 * face + 1;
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

  /** Returns the speed of the waves through it. */
  private float accelerate(int face, double one, double other, float step) {
    int first = faces.first[face];
    int second = faces.second[face];
    double high = one > other ? one : other;
    int row = sections.find(face, 0, high, rows[face]);
    rows[face] = row;
    float[] table = sections.rows;
    float perMetre = 1 / (table[row + Tables.ROW] - table[row]);
    float over = (float) (high - table[row]);
    float width = (table[row + Tables.ROW + 1] - table[row + 1]) * perMetre;
    float area = table[row + 1] + over * width;
    float depth = table[row + 2] + over * perMetre * (table[row + Tables.ROW + 2] - table[row + 2]);
    float perLength = 1 / faces.length[face];
    float root = Powers.inverseCubeRoot(depth);
    // g n² Δt / h^(4/3).
    float drag =
        GRAVITY
            * faces.roughness[face]
            * faces.roughness[face]
            * step
            * (root * root)
            * (root * root);
    float ownStiffness = area * perLength * (water.give[first] + water.give[second]);
    float stiffness = state[STRIDE * first + STIFFNESS] + state[STRIDE * second + STIFFNESS];
    stiffness = GRAVITY * step * step * (stiffness > ownStiffness ? stiffness : ownStiffness);
    float lightness = stiffness > STIFFEST ? STIFFEST / stiffness : 1;
    float pull = lightness * GRAVITY * step * perLength;
    float wave = (float) Math.sqrt(GRAVITY * depth);
    int axis = faces.northward[face] ? AXIS : 0;
    float fall = (float) (one - other);
    float coming = opening[face] == 0 ? 0 : FORESIGHT * (fall - falls[face]);
    falls[face] = fall;
    // A face that gets heavier must not gain energy by that.
    if (lightness < lightnesses[face]) {
      speed[face] *= (float) Math.sqrt(lightness / lightnesses[face]);
    }
    lightnesses[face] = lightness;
    float velocity;
    float wet = area;
    if (Float.isNaN(faces.crestLength[face])) {
      velocity =
          overLand(face, axis, pull * (fall + coming), lightness * drag, lightness * step, wave);
    } else {
      // Water that passes a crest falls by a third of its depth there, unless it is drowned.
      float drop = Math.min(Math.abs(fall), area / width / 3);
      wet = area - drop * width;
      float loss =
          lightness
              * perLength
              * (step / 2 + drag * faces.crestLength[face] * (wet / area) * (wet / area));
      velocity =
          (float)
              Weir.resisted(
                  speed[face]
                      + pull * (Math.copySign(drop, fall) + (drop == Math.abs(fall) ? coming : 0)),
                  loss);
    }
    int giver = velocity > 0 ? first : second;
    double upwind = velocity > 0 ? one : other;
    if (upwind < high) {
      wet = Math.min(wet, areaAt(face, upwind, row));
    }
    float flow = velocity * wet;
    float most = (float) (0.5 * water.volume[giver]) / step;
    if (Math.abs(flow) > most || wet <= 0) {
      flow = most > 0 && wet > 0 ? Math.copySign(most, flow) : 0;
      velocity = wet > 0 ? flow / wet : 0;
    }
    speed[face] = velocity;
    discharge[face] = flow;
    opening[face] = area * perLength;
    along[face] = state[STRIDE * giver + AXIS - axis + SPEED];
    stirred[first] = 2;
    stirred[second] = 2;
    return (float) Math.sqrt(GRAVITY * area / width)
            * (width < cells.size ? (float) Math.sqrt(width / cells.size) : 1)
        + (advection ? 1 : 0.5f) * Math.abs(velocity) * Math.min(1, width / (float) cells.size);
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
  private float overLand(int face, int axis, float push, float drag, float step, float wave) {
    int first = faces.first[face];
    int second = faces.second[face];
    int back = STRIDE * first + axis;
    int front = STRIDE * second + axis;
    float before = speed[face];
    float driven = before + push;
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
      driven +=
          entering > 0
              ? (carried - entering * before) / (volume > entering ? volume : entering)
              : 0;
    }
    float across =
        0.5f * (state[back + AXIS - 2 * axis + SPEED] + state[front + AXIS - 2 * axis + SPEED]);
    float size = Math.abs(driven);
    float least = PixelKernels.LEAST_SHARE * size * (size * drag < 1 ? size : 1 / drag);
    float squared = before * before > least ? before * before : least;
    float velocity = driven / (1 + drag * (float) Math.sqrt(squared + across * across));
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
    // For each axis and each of back and front: Σ Q, Σ |Q| u and Σ |Q|.
    float[] sums = new float[12];
    for (int cell = firstCell; cell < endCell; cell++) {
      if (stirred[cell] > 0) {
        stirred[cell]--;
        fill(cell, seconds, sums);
      }
    }
  }

  private void fill(int cell, double seconds, float[] sums) {
    int at = STRIDE * cell;
    Arrays.fill(sums, 0);
    state[at + SIDEWAYS] = 0;
    state[at + CARRIED] = 0;
    state[at + AXIS + SIDEWAYS] = 0;
    state[at + AXIS + CARRIED] = 0;
    double gain = 0;
    float openings = 0;
    float quickest = 0;
    for (int i = starts[cell]; i < starts[cell + 1]; i++) {
      int face = around[i] >> 1;
      float flow = discharge[face];
      float inward = (2 * (around[i] & 1) - 1) * flow;
      gain += inward;
      openings += opening[face];
      boolean northward = faces.northward[face];
      int side = (northward ? 6 : 0) + 3 * (around[i] & 1);
      float pace = Math.abs(speed[face]);
      quickest = pace > quickest ? pace : quickest;
      sums[side] += flow;
      if (advection) {
        // What falls over a crest spends its speed at the foot.
        sums[side + 1] += Float.isNaN(faces.crestLength[face]) ? Math.abs(flow) * speed[face] : 0;
        sums[side + 2] += Math.abs(flow);
        float entering = 0.5f * (inward + Math.abs(inward));
        state[at + (northward ? 0 : AXIS) + SIDEWAYS] += entering;
        state[at + (northward ? 0 : AXIS) + CARRIED] += entering * along[face];
      }
    }
    if (gain != 0) {
      water.volume[cell] += gain * seconds;
      water.findLevel(cell);
    }
    state[at + STIFFNESS] = openings * water.give[cell];
    float volume = (float) water.volume[cell];
    float perSection = volume > 0 ? (float) Math.sqrt(cells.area[cell]) / volume : 0;
    for (int axis = 0; axis < 2; axis++) {
      int to = at + AXIS * axis;
      float through = 0.5f * (sums[6 * axis] + sums[6 * axis + 3]);
      float mean = through * perSection;
      state[to + THROUGH] = through;
      state[to + SPEED] =
          through == 0 ? 0 : Math.abs(mean) <= quickest ? mean : Math.copySign(quickest, through);
      if (advection) {
        state[to + FRONT] = sums[6 * axis + 1] / (sums[6 * axis + 2] + Float.MIN_NORMAL);
        state[to + BACK] = sums[6 * axis + 4] / (sums[6 * axis + 5] + Float.MIN_NORMAL);
      }
    }
  }
}
