package polder.gl;

import java.util.Set;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;

/**
 * What is done to make a picture readable, after Simons, He, Tittmann and Amenta, "Point-Based
 * Rendering of Forest LiDAR".
 *
 * @param silhouettes whether points get a dark rim against what lies well behind them
 * @param occlusion whether points hide what lies well behind their rim, so that a crown looks solid
 * @param grid metres between the lines on the ground; 0 for none
 * @param hidden the classes that are left out
 * @param pointSize 1 for points that just meet their neighbours; less lets one see into a volume
 */
public record Look(
    boolean shadows,
    boolean silhouettes,
    boolean occlusion,
    Sun sun,
    double grid,
    Set<Integer> hidden,
    double pointSize) {
  public static final Look BARE = new Look(false, false, false, new Sun(233, 53), 0, Set.of(), 1);
  public static final Look RELIEF = new Look(true, true, true, new Sun(250, 36), 0, Set.of(), 1);

  /**
   * Where the light comes from.
   *
   * @param azimuth degrees clockwise from north
   * @param elevation degrees above the horizon
   */
  public record Sun(double azimuth, double elevation) {
    public static final double LOWEST = 3;

    public Sun {
      if (!(Double.isFinite(azimuth) && elevation >= LOWEST && elevation <= 90)) {
        throw new IllegalArgumentException(
            "the sun stands between 3 and 90 degrees above the horizon");
      }
    }

    /** A camera that looks along its rays. */
    Camera facing(Xyz target) {
      return new Camera(target, 0, azimuth + 180, elevation);
    }
  }

  public Look {
    hidden = Set.copyOf(hidden);
    if (!(pointSize >= 0 && pointSize <= 4)) {
      throw new IllegalArgumentException("the size of points lies between 0 and 4");
    }
    if (!(grid >= 0 && grid < 1e9) || hidden.stream().anyMatch(code -> code < 0 || code > 255)) {
      throw new IllegalArgumentException(
          "a grid's spacing is not negative, and classes run from 0 to 255");
    }
  }

  public Look withEffects(boolean newShadows, boolean newSilhouettes, boolean newOcclusion) {
    return new Look(newShadows, newSilhouettes, newOcclusion, sun, grid, hidden, pointSize);
  }

  public Look withSun(Sun value) {
    return new Look(shadows, silhouettes, occlusion, value, grid, hidden, pointSize);
  }

  public Look withGrid(double value) {
    return new Look(shadows, silhouettes, occlusion, sun, value, hidden, pointSize);
  }

  public Look withHidden(Set<Integer> value) {
    return new Look(shadows, silhouettes, occlusion, sun, grid, value, pointSize);
  }

  public Look withPointSize(double value) {
    return new Look(shadows, silhouettes, occlusion, sun, grid, hidden, value);
  }
}
