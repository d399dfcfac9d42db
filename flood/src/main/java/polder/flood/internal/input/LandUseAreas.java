package polder.flood.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.file.FileNames;
import polder.vector.Contents;
import polder.vector.internal.Area;

/**
 * Land use from the polygons of a vector file, at the centre of each cell. Where they overlap, the
 * smaller counts.
 */
final class LandUseAreas {
  /** The fields that may name a class, in letters alone, the most telling first. */
  private static final List<String> CLASS_FIELDS =
      List.of(
          "fysiekvoorkomen",
          "bgtfysiekvoorkomen",
          "fysiekvoo",
          "surfacematerial",
          "landgebruik",
          "landgebrui",
          "landuse",
          "landcover",
          "klasse",
          "class",
          "bgttype",
          "type",
          "naam",
          "name");

  /** A polygon in metres, with its class, or else with what the file calls it. */
  private record Patch(Geometry polygon, double area, @Nullable Cover cover, String label) {}

  private LandUseAreas() {}

  static Sampled read(
      Path file, Quantity quantity, Grid grid, Georeference place, Progress progress)
      throws IOException {
    List<Patch> patches = patches(file, grid, place);
    if (patches.isEmpty()) {
      throw new BadFileException(
          file, "has no polygons on the cloud", "check its coordinate system");
    }
    int[] owners = new int[grid.size()];
    Arrays.fill(owners, -1);
    for (int i = 0; i < patches.size(); i++) {
      progress.report((double) i / patches.size());
      int owner = i;
      fill(patches.get(i).polygon(), grid, cell -> owners[cell] = owner);
    }
    var tally = new Tally(file, quantity, grid);
    for (int cell = 0; cell < owners.length; cell++) {
      if (owners[cell] >= 0) {
        Patch patch = patches.get(owners[cell]);
        if (patch.cover() == null) {
          tally.addUnknown(patch.label());
        } else {
          tally.addCover(cell, patch.cover());
        }
      }
    }
    return tally.ofNames();
  }

  /** In the order of painting: what has no known class first, so that it hides none that has. */
  private static List<Patch> patches(Path file, Grid grid, Georeference place) throws IOException {
    Envelope metres = grid.envelope();
    var extent =
        new Envelope(
            metres.getMinX() / place.metresPerX(),
            metres.getMaxX() / place.metresPerX(),
            metres.getMinY() / place.metresPerY(),
            metres.getMaxY() / place.metresPerY());
    List<Patch> patches = new ArrayList<>();
    Map<String, String> plainKeys = new HashMap<>();
    for (Area area : Contents.areas(file, place, extent)) {
      Map<String, String> fields = new HashMap<>();
      area.properties()
          .forEach(
              (key, value) -> {
                if (!value.isBlank()) {
                  fields.put(plainKeys.computeIfAbsent(key, LandUseAreas::letters), value.strip());
                }
              });
      if (isCurrent(fields)) {
        String table = area.folder().isEmpty() ? FileNames.stem(file) : area.folder();
        patches.add(patch(place.toMetres(area.polygon()), fields, table));
      }
    }
    patches.sort(
        Comparator.comparing((Patch patch) -> patch.cover() != null)
            .thenComparingDouble(patch -> -patch.area()));
    return patches;
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }

  /** The BGT also holds earlier versions, plans, and bridges and tunnels. */
  private static boolean isCurrent(Map<String, String> fields) {
    return !fields.containsKey("eindregistratie")
        && !fields.containsKey("objecteindtijd")
        && !fields.containsKey("terminationdate")
        && !List.of("plan", "historie").contains(fields.getOrDefault("status", ""))
        && fields.getOrDefault("relatievehoogteligging", "0").matches("0(\\.0*)?");
  }

  /** A table such as "pand" gives the class where no field does. */
  private static Patch patch(Geometry polygon, Map<String, String> fields, String table) {
    String label = null;
    for (String field : CLASS_FIELDS) {
      String name = fields.get(field);
      Cover cover = name == null ? null : Cover.named(name);
      if (cover != null) {
        return new Patch(polygon, polygon.getArea(), cover, "");
      }
      label = label == null ? name : label;
    }
    return new Patch(
        polygon,
        polygon.getArea(),
        Cover.named(table.replaceFirst("(?i)^bgt[-_ ]", "")),
        label == null ? table : label);
  }

  /** Passes on the cells whose centres lie in a polygon, by the even-odd rule along each row. */
  static void fill(Geometry polygon, Grid grid, IntConsumer cells) {
    Map<Integer, List<Double>> crossings = new HashMap<>();
    for (LineString ring : Shapes.rings(polygon)) {
      Coordinate[] corners = ring.getCoordinates();
      for (int i = 1; i < corners.length; i++) {
        Coordinate a = corners[i - 1];
        Coordinate b = corners[i];
        int end = firstFrom(Math.max(a.y, b.y) - grid.south(), grid.cell(), grid.rows());
        for (int row = firstFrom(Math.min(a.y, b.y) - grid.south(), grid.cell(), grid.rows());
            row < end;
            row++) {
          crossings
              .computeIfAbsent(row, key -> new ArrayList<>())
              .add(a.x + (b.x - a.x) * (grid.y(row) - a.y) / (b.y - a.y) - grid.west());
        }
      }
    }
    crossings.forEach(
        (row, along) -> {
          along.sort(null);
          for (int i = 1; i < along.size(); i += 2) {
            int end = firstFrom(along.get(i), grid.cell(), grid.columns());
            for (int column = firstFrom(along.get(i - 1), grid.cell(), grid.columns());
                column < end;
                column++) {
              cells.accept(row * grid.columns() + column);
            }
          }
        });
  }

  /**
   * The first of some cells whose centre lies at or beyond a distance; their count if none does.
   */
  private static int firstFrom(double distance, double cell, int count) {
    return (int) Math.max(0, Math.min(count, Math.ceil(distance / cell - 0.5)));
  }
}
