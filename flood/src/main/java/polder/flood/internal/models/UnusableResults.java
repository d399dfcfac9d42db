package polder.flood.internal.models;

import java.io.IOException;
import java.nio.file.Path;
import polder.scenario.BadFileException;

/** What is wrong with a file, from code that does not know the file's name. */
final class UnusableResults extends IOException {
  private static final long serialVersionUID = 1;

  private final String problem;
  private final String remedy;

  UnusableResults(String problem, String remedy) {
    super(problem);
    this.problem = problem;
    this.remedy = remedy;
  }

  static UnusableResults damaged(String sign) {
    return new UnusableResults(
        "is damaged or cut short: " + sign, "copy it again, or let the model write it anew");
  }

  static UnusableResults tooLarge(String problem) {
    return new UnusableResults(
        problem, "export a part of it, or give Polder more memory with POLDER_OPTS=-Xmx");
  }

  BadFileException in(Path file) {
    return new BadFileException(file, problem, remedy, this);
  }
}
