package polder.gl;

/** The ways of getting points onto pixels. */
public enum Backend {
  /** Compute shaders, on OpenGL 4.3. */
  COMPUTE,
  /** {@code GL_POINTS}, on OpenGL 3.3. */
  POINTS
}
