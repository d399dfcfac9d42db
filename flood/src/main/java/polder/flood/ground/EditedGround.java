package polder.flood.ground;

import polder.cloud.index.CloudSummary;
import polder.scenario.Georeference;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/** The ground of a scan with a scenario's layers applied, on any grid. */
public final class EditedGround {
  private final GroundModel model;

  public EditedGround(GroundModel model, CloudSummary summary, Georeference place) {
    this.model = model;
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
    GroundModel.Window window = model.window(grid);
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
}
