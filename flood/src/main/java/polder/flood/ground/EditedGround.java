package polder.flood.ground;

import java.util.List;
import polder.cloud.index.CloudSummary;
import polder.scenario.Georeference;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.GroundArea;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/** The ground of a scan with a scenario's layers applied, on any grid. */
public final class EditedGround {
  private final GroundModel model;
  private final Georeference place;
  private final List<GroundArea> areas;
  private final DrawnAreas drawn;

  /** The summary is that of the model's cloud. */
  public EditedGround(GroundModel model, CloudSummary summary, Georeference place) {
    this(model, place, List.of());
  }

  private EditedGround(GroundModel model, Georeference place, List<GroundArea> areas) {
    this.model = model;
    this.place = place;
    this.areas = areas;
    drawn = new DrawnAreas(model, areas, place);
  }

  /** With a project's own areas of water, land and outside; this very one if it has those. */
  public EditedGround on(BaseData base) {
    return base.areas().equals(areas) ? this : new EditedGround(model, place, base.areas());
  }

  /** The same text only for the same points, units and drawn areas. */
  public String identity() {
    return model.build() + " " + place + " " + areas;
  }

  public boolean isRedrawn() {
    return !areas.isEmpty();
  }

  /** The shortest side of a terrain's cells, or a metre for a scan. */
  public double naturalCell() {
    return model.naturalCell();
  }

  /** A grid over the whole cloud. A terrain's own cells line up with it. */
  public Grid grid(double cell) {
    return model.grid(cell);
  }

  /** The ground at the centres of up to a few hundred cells a side; NaN outside the survey. */
  public GroundModel.Window window(Grid grid, LayerStack layers) {
    GroundModel.Window window = redrawn(model.window(grid), grid);
    LayerStack near =
        layers.within(grid.envelope(), layer -> layer.layer.operation().changesGround());
    var probe = new EditedPoint();
    for (int at = 0; at < grid.size(); at++) {
      double x = grid.x(at % grid.columns());
      double y = grid.y(at / grid.columns());
      window.heights[at] =
          (window.surface[at] & Terrain.Tile.OUTSIDE) == 0
              ? (float) near.ground(x, y, window.heights[at], probe)
              : Float.NaN;
    }
    return window;
  }

  private GroundModel.Window redrawn(GroundModel.Window window, Grid grid) {
    if (drawn.touch(grid.envelope())) {
      drawn.applyTo(window, grid);
    }
    return window;
  }

  /** The ground before any layer. */
  public Terrain terrain() {
    return key -> {
      if (!drawn.touch(key.envelope())) {
        return model.tile(key);
      }
      var grid = new Grid(key.west(), key.south(), key.cell(), Terrain.STRIDE, Terrain.STRIDE);
      GroundModel.Window window = redrawn(model.window(grid), grid);
      return new Terrain.Tile(key, window.heights, window.surface);
    };
  }

  /** The grid of {@link #overview}: all the data, in at most a million cells. */
  public Grid overviewGrid() {
    return model.whole().grid;
  }

  /** For each cell of that grid, the flags of {@link Terrain.Tile} for water and for outside. */
  public int[] overview() {
    return redrawn(model.overview(), overviewGrid()).surface;
  }
}
