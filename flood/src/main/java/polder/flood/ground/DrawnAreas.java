package polder.flood.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import polder.scenario.Georeference;
import polder.scenario.internal.GroundArea;
import polder.scenario.layers.Terrain.Tile;

/** Puts what the user drew as water, land or outside in the place of what the data suggests. */
final class DrawnAreas {
  /** Water lies as low as this share of its bank. */
  private static final double LOW_BANK = 0.1;

  private final GroundModel model;
  private final List<GroundArea> areas;
  private final List<Geometry> outlines;
  private final STRtree tree = new STRtree();
  private final Map<Integer, Float> levels = new ConcurrentHashMap<>();

  DrawnAreas(GroundModel model, List<GroundArea> areas, Georeference place) {
    this.model = model;
    this.areas = areas;
    outlines = areas.stream().map(area -> place.toMetres(area.outline())).toList();
    for (int i = 0; i < areas.size(); i++) {
      tree.insert(outlines.get(i).getEnvelopeInternal(), i);
    }
    tree.build();
  }

  boolean touch(Envelope area) {
    return !tree.query(area).isEmpty();
  }

  void applyTo(GroundModel.Window window, Grid grid) {
    List<Integer> near = new ArrayList<>();
    tree.query(grid.envelope(), number -> near.add((Integer) number));
    near.sort(null);
    float[] heights = window.heights.clone();
    int[] surface = window.surface.clone();
    for (int number : near) {
      GroundArea area = areas.get(number);
      forCells(
          outlines.get(number),
          grid,
          at -> {
            int plain = surface[at] & ~(Tile.WATER | Tile.OUTSIDE);
            boolean known = (surface[at] & Tile.WATER) != 0 && area.level() == null;
            window.surface[at] =
                switch (area.kind()) {
                  case WATER -> plain | Tile.WATER;
                  case OUTSIDE -> plain | Tile.OUTSIDE;
                  case LAND -> plain;
                };
            window.heights[at] =
                window.measured[at] || area.kind() == GroundArea.Kind.OUTSIDE
                    ? heights[at]
                    : area.kind() == GroundArea.Kind.LAND
                        ? window.asLand[at]
                        : known ? heights[at] : levels.computeIfAbsent(number, this::level);
          });
    }
  }

  private static void forCells(Geometry outline, Grid grid, IntConsumer visitor) {
    Envelope box = outline.getEnvelopeInternal();
    var locator = new IndexedPointInAreaLocator(outline);
    for (int row = Math.max(0, grid.row(box.getMinY()));
        row <= Math.min(grid.rows() - 1, grid.row(box.getMaxY()));
        row++) {
      for (int column = Math.max(0, grid.column(box.getMinX()));
          column <= Math.min(grid.columns() - 1, grid.column(box.getMaxX()));
          column++) {
        if (locator.locate(new Coordinate(grid.x(column), grid.y(row))) != Location.EXTERIOR) {
          visitor.accept(row * grid.columns() + column);
        }
      }
    }
  }

  /** The area's own, or else that of the low parts of the banks in and right beside it. */
  private float level(int number) {
    Double given = areas.get(number).level();
    if (given != null) {
      return given.floatValue();
    }
    BareGround whole = model.whole();
    DoubleStream.Builder bank = DoubleStream.builder();
    DoubleStream.Builder all = DoubleStream.builder();
    forCells(
        outlines.get(number).buffer(1.5 * whole.grid.cell()),
        whole.grid,
        at -> {
          all.add(whole.heights[at]);
          whole.grid.neighbours(
              at,
              next -> {
                if (whole.isMeasured(at) && !whole.isMeasured(next)) {
                  bank.add(whole.heights[at]);
                }
              });
        });
    double[] found = bank.build().sorted().toArray();
    found = found.length > 0 ? found : all.build().sorted().toArray();
    return found.length == 0 ? 0 : (float) found[(int) (LOW_BANK * found.length)];
  }
}
