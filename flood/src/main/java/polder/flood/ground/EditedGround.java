package polder.flood.ground;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import polder.cloud.Box;
import polder.cloud.index.CloudSummary;
import polder.scenario.Georeference;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;

/** The ground of a scan with a scenario's layers applied, on any grid. */
public final class EditedGround {
  private final GroundModel model;
  private final CloudSummary summary;

  private final Georeference place;
  private final STRtree tiles = new STRtree();
  private final Envelope extent = new Envelope();

  public EditedGround(GroundModel model, CloudSummary summary, Georeference place) {
    this.model = model;
    this.summary = summary;

    this.place = place;
    for (Box tile : summary.tiles()) {
      var area =
          new Envelope(
              tile.min().x() * place.metresPerX(),
              tile.max().x() * place.metresPerX(),
              tile.min().y() * place.metresPerY(),
              tile.max().y() * place.metresPerY());
      extent.expandToInclude(area);
      // Bounds run through the outermost points, which leaves seams between tiles.
      area.expandBy(naturalCell());
      tiles.insert(area, area);
    }
    tiles.build();
  }

  /** The cell size of a terrain raster, or a metre for a scan. */
  public double naturalCell() {
    return TerrainCloud.cellOf(summary).stream()
        .map(cell -> cell * place.metresPerY())
        .findFirst()
        .orElse(1);
  }

  /** A grid over the whole cloud. A terrain's own cells line up with it. */
  public Grid grid(double cell) {
    boolean raster = TerrainCloud.cellOf(summary).isPresent();
    var area = new Envelope(extent);
    area.expandBy(raster ? naturalCell() * 0.499 : 0);
    return Grid.covering(
        area,
        cell,
        raster ? extent.getMinX() - naturalCell() / 2 : 0,
        raster ? extent.getMinY() - naturalCell() / 2 : 0);
  }

  /**
   * The ground at the centres of up to a few hundred cells a side; NaN where no tile of the cloud
   * lies.
   */
  public GroundModel.Window window(Grid grid, LayerStack layers) {
    List<Envelope> covering = new ArrayList<>();
    tiles.query(grid.envelope(), item -> covering.add((Envelope) item));
    GroundModel.Window window =
        covering.isEmpty() ? new GroundModel.Window(grid.size()) : model.window(grid);
    LayerStack near =
        layers.within(grid.envelope(), layer -> layer.layer.operation().changesGround());
    var probe = new EditedPoint();
    for (int at = 0; at < grid.size(); at++) {
      double x = grid.x(at % grid.columns());
      double y = grid.y(at / grid.columns());
      boolean covered = false;
      for (int i = 0; i < covering.size() && !covered; i++) {
        covered = covering.get(i).contains(x, y);
      }
      window.heights[at] =
          covered ? (float) near.ground(x, y, window.heights[at], probe) : Float.NaN;
    }
    return window;
  }
}
