package polder.flood.internal.impact.buildings;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.io.WKBWriter;
import polder.flood.ground.Grid;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.ScannedGround;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.internal.Building;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;

/**
 * The buildings of one scan, scenario by scenario. It keeps its last register and its last
 * estimate, as both take long to make. Safe for several threads.
 */
public final class BuildingStock {
  private static final int BUILDING_CLASS = 6;

  /**
   * The buildings that stand in a scenario.
   *
   * @param known false if there is neither a register nor a building in the scan
   * @param estimated whether any come from the scan
   */
  public record Standing(List<Footprint> footprints, boolean known, boolean estimated) {}

  private final Georeference place;
  private @Nullable Register register;
  private @Nullable Grid estimatedOn;
  private List<Footprint> estimate = List.of();

  public BuildingStock(Georeference place) {
    this.place = place;
  }

  private synchronized Register register(List<Building> listed, Grid grid) {
    if (register == null || !register.isOf(listed, grid)) {
      register = new Register(listed, place, grid);
    }
    return register;
  }

  private synchronized List<Footprint> estimate(ScannedGround scan) {
    if (!scan.grid.equals(estimatedOn)) {
      estimate = ScanBuildings.of(scan);
      estimatedOn = scan.grid;
    }
    return estimate;
  }

  /** With their pixels on the grid of a flood's ground. */
  public Standing standing(
      Project project, ScannedGround scan, FineGround ground, LayerStack layers) {
    List<Building> listed = project.base().buildings();
    boolean complete = !listed.isEmpty();
    if (!complete) {
      var dated = new DatedLayers(project, scan);
      listed = dated.buildings();
      complete = dated.areImported();
    }
    Register own = register(listed, ground.grid);
    boolean registered = own.all().anyMatch(footprint -> isSurveyed(footprint, ground));
    List<Footprint> unlisted =
        complete && registered ? List.of() : unlisted(own, scan, ground.grid);
    Stream<Footprint> all =
        Stream.concat(own.standingIn(layers.year()).stream(), unlisted.stream());
    return new Standing(
        kept(all, ground, layers), registered || !unlisted.isEmpty(), !unlisted.isEmpty());
  }

  /** The scan's buildings that a register lacks; none if it has most of them. */
  private List<Footprint> unlisted(Register own, ScannedGround scan, Grid grid) {
    var listed = new BitSet();
    own.all().flatMapToInt(footprint -> Arrays.stream(footprint.pixels())).forEach(listed::set);
    List<Footprint> all = estimate(scan);
    List<Footprint> lacking =
        all.stream()
            .map(footprint -> footprint.moved(scan.grid, grid))
            .filter(
                footprint ->
                    3 * Arrays.stream(footprint.pixels()).filter(listed::get).count()
                        < footprint.pixels().length)
            .toList();
    return 2 * lacking.size() > all.size() ? lacking : List.of();
  }

  private static boolean isSurveyed(Footprint footprint, FineGround ground) {
    return ground.pixelAt(footprint.place().x, footprint.place().y) >= 0;
  }

  /** Those within the survey that no layer takes away. */
  private static List<Footprint> kept(Stream<Footprint> all, FineGround ground, LayerStack layers) {
    // A building's own years decide, or it would vanish with its successor on the same plot.
    LayerStack forDated =
        layers.year() < 0
            ? layers
            : layers.within(ground.grid.envelope(), each -> !DatedLayers.isDated(each.layer));
    var probe = new EditedPoint();
    return all.filter(footprint -> isSurveyed(footprint, ground))
        .filter(
            footprint -> {
              probe.start(footprint.place().x, footprint.place().y, 0, BUILDING_CLASS, 0, false);
              return (footprint.dated() ? forDated : layers).apply(probe).isKept()
                  && probe.classification() == BUILDING_CLASS;
            })
        .toList();
  }

  /** Differs wherever {@link #placeRoofs} may, given the same layers; empty without buildings. */
  public static String signature(List<Building> listed, int year) {
    var all = new ByteArrayOutputStream();
    var bytes = new WKBWriter();
    for (Building building : listed) {
      building.parts().forEach(part -> all.writeBytes(bytes.write(part)));
      all.write(building.standsIn(year) ? 1 : 0);
      all.write(year >= 0 && building.built() != null ? 1 : 0);
    }
    return listed.isEmpty() ? "" : " " + UUID.nameUUIDFromBytes(all.toByteArray());
  }

  /**
   * Gives a roof to the listed buildings that stand in a scenario, and takes it from the others.
   */
  public void placeRoofs(List<Building> listed, FineGround ground, LayerStack layers) {
    if (listed.isEmpty() || ground.grid.cell() > ScannedGround.COARSEST_FOR_ROOFS) {
      return;
    }
    Register own = register(listed, ground.grid);
    List<Footprint> standing = kept(own.standingIn(layers.year()).stream(), ground, layers);
    var covered = new BitSet();
    standing.forEach(footprint -> Arrays.stream(footprint.pixels()).forEach(covered::set));
    own.all()
        .filter(footprint -> isSurveyed(footprint, ground))
        .flatMapToInt(footprint -> Arrays.stream(footprint.pixels()))
        .filter(pixel -> !covered.get(pixel))
        .forEach(
            pixel -> {
              ground.roofs.clear(pixel);
              // A scanned roof has eaves beyond its footprint.
              ground.grid.neighbours(pixel, ground.roofs::clear);
            });
    // Water passes under what stands in it.
    covered.andNot(ground.water);
    covered.stream().filter(ground::isOpen).forEach(ground.roofs::set);
  }
}
