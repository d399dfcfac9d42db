package polder.flood;

/**
 * The momentum equation for faces over open land, which is where a flood spends its time. It is
 * written for the JIT's vectoriser, which takes only short loops without branches in which all
 * arrays share one index. So the neighbours are first copied side by side. One for each thread.
 */
final class Momentum {
  /** Water this shallow, in metres, does not flow. */
  static final float FILM = 1e-3f;

  private static final float OWN_WEIGHT = 0.9f;
  private static final float ROOT_OF_GRAVITY = (float) Math.sqrt(Weir.GRAVITY);

  /** Long enough that the loops' scalar ends hardly count, and short enough for the first cache. */
  private static final int BATCH = 512;

  /**
   * The faces of one direction. All but the crests are indexed by slot, which is a cell plus {@code
   * pad}.
   *
   * @param ahead from a cell to the one beyond its face
   * @param aside from a cell to the one beside it
   * @param crests finite heights
   * @param along the last step's flows in this direction
   * @param across those in the other direction
   */
  @SuppressWarnings("ArrayRecordComponent") // views of the solver's own arrays, never compared
  record Faces(
      int ahead,
      int aside,
      int pad,
      float[] levels,
      float[] crests,
      float[] along,
      float[] across,
      float[] flows) {}

  private final float[] one = new float[BATCH];
  private final float[] two = new float[BATCH];
  private final float[] three = new float[BATCH];
  private final float[] four = new float[BATCH];
  private final float[] before = new float[BATCH];
  private final float[] head = new float[BATCH];
  private final float[] drive = new float[BATCH];
  private final float[] speed = new float[BATCH];
  private final int[] starts = new int[BATCH];
  private final int[] lengths = new int[BATCH];
  private int runs;
  private int count;

  /**
   * Takes on the faces of a run of cells. Their flows are written by the time that {@link #finish}
   * returns.
   */
  void add(Faces faces, int start, int end, float pull, float drag) {
    for (int at = start; at < end; ) {
      int length = Math.min(end - at, BATCH - count);
      starts[runs] = at;
      lengths[runs++] = length;
      count += length;
      at += length;
      if (count == BATCH) {
        finish(faces, pull, drag);
      }
    }
  }

  /**
   * @param pull g Δt / Δx
   * @param drag g n² Δt
   */
  void finish(Faces faces, float pull, float drag) {
    int pad = faces.pad();
    take(faces.levels(), pad, one);
    take(faces.levels(), pad + faces.ahead(), two);
    take(faces.crests(), 0, three);
    heads(one, two, three, head, count);
    take(faces.along(), pad, before);
    take(faces.along(), pad - faces.ahead(), three);
    take(faces.along(), pad + faces.ahead(), four);
    push(one, two, head, pull, drive, count);
    weigh(before, three, four, drive, count);
    take(faces.across(), pad, one);
    take(faces.across(), pad + faces.ahead(), two);
    take(faces.across(), pad - faces.aside(), three);
    take(faces.across(), pad + faces.ahead() - faces.aside(), four);
    magnitudes(one, two, three, four, before, speed, count);
    roots(head, one, count);
    resist(head, one, speed, drag, drive, count);
    limit(head, one, drive, count);
    for (int run = 0, at = 0; run < runs; at += lengths[run++]) {
      System.arraycopy(drive, at, faces.flows(), starts[run] + pad, lengths[run]);
    }
    runs = 0;
    count = 0;
  }

  private void take(float[] source, int shift, float[] target) {
    for (int run = 0, at = 0; run < runs; at += lengths[run++]) {
      System.arraycopy(source, starts[run] + shift, target, at, lengths[run]);
    }
  }

  /**
   * The head over a face is at least a film. Math.max is slow, so (a + b + |a − b|) / 2 stands for
   * it.
   */
  private static void heads(float[] here, float[] there, float[] crest, float[] head, int count) {
    for (int i = 0; i < count; i++) {
      float fall = here[i] - there[i];
      float above = (there[i] - crest[i]) + 0.5f * (fall + Math.abs(fall)) - FILM;
      head[i] = 0.5f * (above + Math.abs(above)) + FILM;
    }
  }

  private static void push(
      float[] here, float[] there, float[] head, float pull, float[] drive, int count) {
    for (int i = 0; i < count; i++) {
      drive[i] = pull * head[i] * (here[i] - there[i]);
    }
  }

  private static void weigh(float[] own, float[] behind, float[] ahead, float[] drive, int count) {
    for (int i = 0; i < count; i++) {
      drive[i] += OWN_WEIGHT * own[i] + (1 - OWN_WEIGHT) / 2 * (behind[i] + ahead[i]);
    }
  }

  private static void magnitudes(
      float[] a, float[] b, float[] c, float[] d, float[] own, float[] magnitude, int count) {
    for (int i = 0; i < count; i++) {
      float sideways = 0.25f * ((a[i] + b[i]) + (c[i] + d[i]));
      magnitude[i] = (float) Math.sqrt(sideways * sideways + own[i] * own[i]);
    }
  }

  /** A loop of its own, as a root of a root is not vectorised. */
  private static void roots(float[] head, float[] root, int count) {
    for (int i = 0; i < count; i++) {
      root[i] = (float) Math.sqrt(head[i]);
    }
  }

  /**
   * Manning's h^(7/3) is h² times a cubic in h^(1/4), which fits within 1.5% from a millimetre to
   * 60 m.
   */
  private static void resist(
      float[] head, float[] root, float[] magnitude, float drag, float[] flow, int count) {
    for (int i = 0; i < count; i++) {
      float t = (float) Math.sqrt(root[i]);
      float power =
          head[i] * head[i] * (((-0.06118f * t + 0.43948f) * t + 0.64832f) * t - 0.03027f);
      flow[i] = flow[i] * power / (power + drag * magnitude[i]);
    }
  }

  /**
   * Without advection nothing else stops a flow from passing the critical speed. On a film the
   * limit is zero.
   */
  private static void limit(float[] head, float[] root, float[] flow, int count) {
    for (int i = 0; i < count; i++) {
      float most = ROOT_OF_GRAVITY * root[i] * (head[i] - FILM);
      flow[i] = 0.5f * (Math.abs(flow[i] + most) - Math.abs(flow[i] - most));
    }
  }
}
