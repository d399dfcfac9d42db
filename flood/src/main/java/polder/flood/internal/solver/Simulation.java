package polder.flood.internal.solver;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import polder.cloud.Parallel;

/** Runs water and its terms through time, on several threads. */
public final class Simulation {
  /** The share of a cell that the fastest wave crosses in a step (CFL). The limit is 1/√2. */
  static final double COURANT = 0.67;

  /** In m/s: that in 10 cm of water, so that the first water does not come in one lump. */
  private static final double SLOWEST_WAVE = 1;

  private static final double LONGEST_STEP = 30;

  /** A step that grew by more would set waves rocking. */
  private static final double GROWTH = 1.1;

  private static final int STEPS_PER_STRETCH = 256;

  /** The water is looked at about this often in a run, but after so many steps at the latest. */
  private static final double LOOKS = 600;

  private static final int MOST_STEPS_UNSEEN = 48;

  public final Water water;
  public final Ledger ledger = new Ledger();
  public final Extremes extremes;

  /** The m³ that were there before any term acted. */
  public final double initial;

  private final List<Term> terms;
  private final double duration;
  private double time;
  private double step;
  private double stable = Double.POSITIVE_INFINITY;
  private double bulk;
  private Waves[] waves = new Waves[0];
  private double lastLook;
  private int unseen;
  private boolean looks;
  private int stepsLeft;

  /**
   * @param duration of the whole run, in seconds
   */
  public Simulation(Water water, List<Term> terms, double duration) {
    this.water = water;
    this.terms = terms;
    this.duration = duration;
    initial = stored();
    extremes = new Extremes(water);
    terms.forEach(term -> term.apply(water, 0, 0, ledger));
    look();
  }

  /** The step, in seconds, for water of a depth on cells of a size. */
  public static double stepFor(double depth, double cell) {
    return Math.min(LONGEST_STEP, COURANT * cell / Math.sqrt(Weir.GRAVITY * depth));
  }

  /** In m³. */
  public double stored() {
    return IntStream.range(0, water.cells()).mapToDouble(water::volume).sum();
  }

  /**
   * Runs on to a time.
   *
   * @param progress hears of the time reached, in seconds
   */
  public void runUntil(double end, DoubleConsumer progress) throws IOException {
    while (time < end) {
      progress.accept(time);
      runStretch(end);
    }
    look();
  }

  private void look() {
    terms.forEach(term -> term.settle(water, time, ledger));
    water.share(1);
    waves = new Waves[1];
    look(0);
    endLook();
  }

  private void look(int part) {
    var seen = new Waves();
    water.forWetCells(
        part,
        cell -> {
          extremes.see(cell, lastLook, time);
          if (!water.isHeld(cell)) {
            double surface = water.surface(cell);
            seen.add(water.volume(cell) / surface, surface);
          }
        });
    waves[part] = seen;
  }

  private void endLook() {
    lastLook = time;
    bulk = Arrays.stream(waves).reduce(Waves::with).orElseThrow().ofBulk();
  }

  /** The work is shared anew for each stretch of steps, as the water spreads. */
  private void runStretch(double end) throws IOException {
    int threads = water.share(Parallel.cores());
    var barrier = new SpinBarrier(threads);
    Runnable together = () -> barrier.await(() -> {});
    Runnable between = () -> between(end);
    Runnable afterLook =
        () -> {
          endLook();
          begin(end);
        };
    waves = new Waves[threads];
    stepsLeft = STEPS_PER_STRETCH;
    begin(end);
    Parallel.run(
        threads,
        threads,
        () ->
            part -> {
              try {
                while (step > 0) {
                  water.advance(part, step, together);
                  barrier.await(between);
                  if (looks) {
                    look(part);
                    barrier.await(afterLook);
                  }
                }
              } catch (RuntimeException | Error e) {
                barrier.abandon();
                throw e;
              }
            });
  }

  private void between(double end) {
    water.endStep(step);
    double before = time;
    time = step == end - time ? end : time + step;
    for (Term term : terms) {
      term.apply(water, before, time, ledger);
    }
    if (++unseen >= MOST_STEPS_UNSEEN || time - lastLook >= duration / LOOKS) {
      unseen = 0;
      looks = true;
    } else {
      begin(end);
    }
  }

  /** Chooses the next step, which is 0 at the end of a stretch. */
  private void begin(double end) {
    looks = false;
    if (time >= end || stepsLeft-- == 0) {
      step = 0;
      return;
    }
    double wave = water.fastestWave();
    if (!Double.isFinite(wave)) {
      throw new IllegalStateException("The water's speed is no longer a number at " + time + " s.");
    }
    stable =
        Math.min(
            Math.min(LONGEST_STEP, GROWTH * stable),
            water.courant() * water.size() / Math.max(SLOWEST_WAVE, Math.max(bulk, wave)));
    // Evenly up to the end: one tiny last step would jolt the flows.
    step = (end - time) / Math.ceil((end - time) / stable);
    water.beginStep();
  }
}
