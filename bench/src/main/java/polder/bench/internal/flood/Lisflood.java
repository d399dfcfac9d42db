package polder.bench.internal.flood;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** LISFLOOD-FP, with {@code SGC_enable}: its optimised form of the local inertial solver. */
public final class Lisflood {
  private static final Pattern VERSION = Pattern.compile("LISFLOOD-FP version (\\d+)\\..*");

  private final Path program;
  private final String version;

  /** Refuses a program that is older than version 8, which would make for an easier race. */
  public Lisflood(Path program) throws IOException, InterruptedException {
    this.program = program.toAbsolutePath();
    Path log = Files.createTempFile("lisflood", ".log");
    try {
      Timing.of(new ProcessBuilder(this.program.toString(), "-version"), log);
      Matcher said = VERSION.matcher(Files.readString(log));
      if (!said.find() || Integer.parseInt(said.group(1)) < 8) {
        throw new IOException(program + " is not LISFLOOD-FP 8 or newer.");
      }
      version = said.group().strip();
    } finally {
      Files.delete(log);
    }
  }

  /** In the program's own words, with the precision of its numbers. */
  public String version() {
    return version;
  }

  /**
   * Floods "ground.asc" from the boundaries in "peer.bci" and the curves in "peer.bdy", and leaves
   * the greatest depth in "peer.asc".
   */
  Timing flood(Path folder, double manning, double seconds)
      throws IOException, InterruptedException {
    Files.write(
        folder.resolve("peer.par"),
        List.of(
            "DEMfile ground.asc",
            "bcifile peer.bci",
            "bdyfile peer.bdy",
            "dirroot results",
            "resroot peer",
            "fpfric " + manning,
            "sim_time " + seconds,
            "initial_tstep 10",
            "massint 3600",
            "saveint " + seconds,
            "elevoff",
            "depthoff",
            "SGC_enable"));
    Timing timing =
        Timing.of(
            new ProcessBuilder(program.toString(), "peer.par").directory(folder.toFile()),
            folder.resolve("peer.log"));
    Files.move(
        folder.resolve("results").resolve("peer.max"),
        folder.resolve("peer.asc"),
        StandardCopyOption.REPLACE_EXISTING);
    return timing;
  }
}
