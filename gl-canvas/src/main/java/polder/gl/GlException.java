package polder.gl;

import org.jspecify.annotations.Nullable;

/** OpenGL is missing, too old, or has failed. The message says which, and what to do. */
public final class GlException extends RuntimeException {
  private static final long serialVersionUID = 1;

  GlException(String problem, @Nullable Throwable cause) {
    super(
        "The 3D view cannot be drawn: "
            + problem
            + "; Polder needs OpenGL 3.3, so update the graphics driver (on Linux, install Mesa with EGL).",
        cause);
  }
}
