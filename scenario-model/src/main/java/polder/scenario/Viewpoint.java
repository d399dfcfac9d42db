package polder.scenario;

/** A saved camera. Its target and distance are in metres, its angles in degrees. */
public record Viewpoint(
    String name, double x, double y, double z, double distance, double heading, double tilt) {
  public Viewpoint {
    if (!(distance > 0) || !Double.isFinite(x + y + z + distance + heading + tilt)) {
      throw new IllegalArgumentException("the viewpoint \"" + name + "\" has no valid position");
    }
  }
}
