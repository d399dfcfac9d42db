package polder.cloud.lod;

/**
 * A PID controller that sets the points for each frame from the time that frames take. It works on
 * logarithms, where one set of gains suits a software renderer and a fast GPU alike.
 *
 * <p>With the error e = ln(aim × target time / frame time), ln(points) = I Σe + P e + D Δe, summed
 * over frames. The gains have no unit, and are Polder's own choice.
 */
public final class PointBudget {
  /** Aims a little under the target, so that ordinary jitter does not pass it. */
  private static final double AIM = 0.88;

  /**
   * A frame that takes this much of the target is late. Each lowers the aim, which then creeps
   * back.
   */
  private static final double LATE = 1.25;

  private static final double LOWEST_AIM = 0.5;
  private static final double AIM_STEP = 0.04;

  /** The share of late frames at which the aim comes to rest on a busy machine. */
  private static final double LATE_SHARE = 0.02;

  private static final double PROPORTIONAL = 0.15;
  private static final double INTEGRAL = 0.35;
  private static final double DERIVATIVE = 0.05;

  /** One stalled or empty frame moves the budget only so far. */
  private static final double MAX_ERROR = 0.9;

  private final double targetMillis;
  private final double least;
  private final double most;
  private double aim = AIM;
  private boolean wasLate;
  private double integral;
  private double lastError;
  private double output;

  public PointBudget(double targetMillis, long least, long start, long most) {
    this.targetMillis = targetMillis;
    this.least = Math.log((double) least);
    this.most = Math.log((double) most);
    integral = clamp(Math.log((double) start));
    output = integral;
  }

  public long points() {
    return Math.round(Math.exp(output));
  }

  /**
   * Takes in a frame drawn on the current budget.
   *
   * @param limited whether a larger budget would have drawn more; if not, a quick frame says
   *     nothing about how much more is affordable, and the budget does not wind up
   */
  public void update(double frameMillis, boolean limited) {
    boolean late = frameMillis > LATE * targetMillis;
    // A run of late frames is no jitter, and counts once.
    aim += AIM_STEP * (LATE_SHARE - (late && !wasLate ? 1 : 0));
    wasLate = late;
    aim = Math.max(LOWEST_AIM, Math.min(AIM, aim));
    double error =
        Math.max(-MAX_ERROR, Math.min(MAX_ERROR, Math.log(aim * targetMillis / frameMillis)));
    if (error > 0) {
      // A late frame is seen and an early one is not, so the budget rises slower than it falls.
      error = limited ? error / 2 : 0;
    }
    integral = clamp(integral + INTEGRAL * error);
    output = clamp(integral + PROPORTIONAL * error + DERIVATIVE * (error - lastError));
    lastError = error;
  }

  private double clamp(double value) {
    return Math.max(least, Math.min(most, value));
  }
}
