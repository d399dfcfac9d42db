package polder.flood;

import java.io.IOException;

/**
 * A flood that cannot be worked out as asked. The message is one sentence with the cause and the
 * remedy.
 */
public final class FloodException extends IOException {
  private static final long serialVersionUID = 1;

  FloodException(String problem, String remedy) {
    super(problem + "; " + remedy + ".");
  }
}
