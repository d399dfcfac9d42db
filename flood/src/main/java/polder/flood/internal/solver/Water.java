package polder.flood.internal.solver;

import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.LineString;

/**
 * Water in numbered cells, and the shallow-water equations that move it.
 *
 * <p>Levels lie in cells and velocities on the faces between them. A step first changes each face's
 * velocity, u' = u + Δt (a − g ∂z/∂x − g n² |U| u' / h^(4/3)), and then moves u' times the face's
 * wet area on the upwind side. The advection a mixes in the velocity of the water that flows in, by
 * its share of the volume around the face, which keeps momentum and so gives bores their right
 * speed.
 */
public interface Water {
  /** Water this shallow, in metres, does not flow. */
  float FILM = 1e-3f;

  /** The cell of each pixel; -1 for one that holds no water. Never changed. */
  int[] owners();

  /** One more than the highest number of a cell. */
  int cells();

  /** The width of a cell, in metres. */
  double size();

  /** The level of a cell's lowest ground, which is also its level while it is dry. */
  double bottom(int cell);

  /** The median level of its ground. */
  double middle(int cell);

  double level(int cell);

  /** In m³. */
  double volume(int cell);

  /** The m² over which a little more water would spread. */
  double surface(int cell);

  /** The m² of its pixels. */
  double area(int cell);

  /** Its mean velocity, in m/s. */
  double velocity(int cell, boolean northward);

  /** Adds m³, or takes them. */
  void add(int cell, double volume);

  /**
   * Sets its level, or dries it if that is under its ground, and returns the m³ that this added.
   */
  double setLevel(int cell, double level);

  /**
   * Says that some cells have their level given, so that no flow between them is worked out.
   *
   * @return those of them that border on any other cell
   */
  int[] hold(int[] cells);

  boolean isHeld(int cell);

  /** The m³/s across a line in metres, from its left to its right, in the last step. */
  DoubleSupplier dischargeAcross(LineString line);

  /** The speed in m/s of the fastest wave that counts in the last step, as {@link Waves} has it. */
  double fastestWave();

  /** The share of a cell that such a wave may cross in a step (CFL). */
  double courant();

  /** Shares the work anew among at most so many threads, and returns how many are worth having. */
  int share(int threads);

  /** Before a step, on one thread. */
  void beginStep();

  /**
   * One thread's part of a step.
   *
   * @param together waits for the other threads
   */
  void advance(int part, double seconds, Runnable together);

  /** After all parts of a step, on one thread. */
  void endStep(double seconds);

  /** Visits the cells of a part that may be wet. */
  void forWetCells(int part, IntConsumer visitor);
}
