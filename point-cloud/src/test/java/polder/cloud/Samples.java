package polder.cloud;

import java.nio.file.Path;

/** The real files in the folder that {@code POLDER_SAMPLES} names. */
public final class Samples {
  public static final String VARIABLE = "POLDER_SAMPLES";

  private Samples() {}

  public static Path path(String name) {
    return Path.of(System.getenv(VARIABLE)).resolve(name);
  }
}
