package polder.cloud.lod;

/**
 * A PID controller that sets the points for each frame from the time that frames take. It works on
 * logarithms, where one set of gains suits a software renderer and a fast GPU alike.
 */
public final class PointBudget {
  /** Aims a little under the target, so that ordinary jitter does not pass it. */
  private static final double AIM = 0.88;

  private static final double PROPORTIONAL = 0.15;
  private static final double INTEGRAL = 0.35;
  private static final double DERIVATIVE = 0.05;

  /** One stalled or empty frame moves the budget only so far. */
  private static final double MAX_ERROR = 0.9;

  private final double targetMillis;
  private final double least;
  private final double most;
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
    double error =
        Math.max(-MAX_ERROR, Math.min(MAX_ERROR, Math.log(AIM * targetMillis / frameMillis)));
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
