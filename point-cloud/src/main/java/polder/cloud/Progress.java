package polder.cloud;

/** Hears how long work is going, possibly from several threads, and can stop it. */
@FunctionalInterface
public interface Progress {
  Progress NONE = fraction -> {};

  /**
   * Called often, with the share done from 0 to 1.
   *
   * @throws CancellationException to stop the work, which then cleans up and passes it on
   */
  void report(double fraction);

  /** The progress of a part of the work that runs between two shares of the whole. */
  default Progress part(double from, double to) {
    return fraction -> report(from + fraction * (to - from));
  }
}
