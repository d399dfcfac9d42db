package polder.bench.internal.flood;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import polder.bench.internal.Runs;

/**
 * How long a whole process took.
 *
 * @param seconds on the clock
 * @param cpuSeconds on all cores together; 0 where the system does not say
 */
record Timing(double seconds, double cpuSeconds) {
  /** Runs a process to its end, with all that it prints in a file. */
  static Timing of(ProcessBuilder process, Path log) throws IOException, InterruptedException {
    long ticks = childTicks();
    long start = System.nanoTime();
    int exit = process.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    double seconds = Runs.secondsSince(start);
    if (exit != 0) {
      throw new IOException(
          "%s ended with code %d: %s"
              .formatted(
                  process.command().get(0),
                  exit,
                  new String(Files.readAllBytes(log), StandardCharsets.UTF_8)));
    }
    return new Timing(seconds, (childTicks() - ticks) / 100.0);
  }

  static double medianSeconds(List<Timing> runs) {
    return Runs.median(runs.stream().map(Timing::seconds).toList());
  }

  /** The hundredths of a second that ended children used: Linux's cutime and cstime. */
  private static long childTicks() throws IOException {
    Path stat = Path.of("/proc/self/stat");
    if (!Files.exists(stat)) {
      return 0;
    }
    String line = Files.readString(stat);
    String[] afterName = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
    return Long.parseLong(afterName[13]) + Long.parseLong(afterName[14]);
  }
}
