package polder.gl;

/**
 * What this machine's OpenGL offers.
 *
 * @param backend the one that is chosen for it
 * @param software whether it draws on the CPU
 */
public record Driver(String description, Backend backend, boolean software) {
  /**
   * Opens a context on the calling thread, and closes it again.
   *
   * @throws GlException if there is no usable OpenGL
   */
  public static Driver find() {
    try (GlContext context = GlContext.open()) {
      return of(context);
    }
  }

  static Driver of(GlContext context) {
    String description = context.description();
    return new Driver(
        description,
        context.hasCompute() ? Backend.COMPUTE : Backend.POINTS,
        description.matches("(?is).*(llvmpipe|softpipe|software|basic render).*"));
  }
}
