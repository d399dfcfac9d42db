package polder.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.flood.ground.GroundModel;
import polder.flood.ground.TerrainCloud;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Project;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.GroundArea;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Site;
import polder.scenario.layers.TestSite;

/** Scans or terrains, opened and ready to be flooded. */
public record TestLand(Project project, CloudIndex index, GroundModel model) {
  /** A flood and what it does. */
  public record Outcome(Flood flood, Impact impact) {
    /** At a place in metres; NaN where there is no ground. */
    public double depthAt(double x, double y) {
      int cell = flood.bed().cellAt(x, y);
      return cell < 0 ? Double.NaN : flood.maxDepth(cell);
    }

    public double weakest() {
      return ((StillFlood) flood).weakest().orElseThrow().level();
    }
  }

  public static TestLand open(Path... clouds) throws IOException {
    CloudIndex index =
        IndexCache.open(TerrainCloud.resolve(List.of(clouds), Progress.NONE), Progress.NONE);
    Xyz units = index.summary().crs().metresPerUnit(0);
    var place = new Georeference("", units.x(), units.y(), units.z());
    return new TestLand(Project.of(place, List.of(clouds)), index, new GroundModel(index, place));
  }

  public TestLand with(GroundArea... areas) {
    return new TestLand(project.withBase(new BaseData(List.of(areas))), index, model);
  }

  public EditedGround ground() {
    return new EditedGround(model, index.summary(), project.georeference()).on(project.base());
  }

  /** On the data's own cells; NaN outside the survey. */
  public float[] heights() {
    return ground().window(grid(), LayerStack.EMPTY).heights;
  }

  public Grid grid() {
    return ground().grid(ground().naturalCell());
  }

  public LayerStack stack(Layer... layers) {
    Georeference place = project.georeference();
    Box box = index.root().box().times(new Xyz(place.metresPerX(), place.metresPerY(), 1));
    var area = new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
    return new LayerCompiler(new Site(place, area, 0, 0, 0.001, 0.001, model))
        .compile(TestSite.scenario(layers));
  }

  public Outcome flood(FloodEvent event, Layer... layers) throws IOException {
    var study = new FloodStudy(ground(), project.georeference(), 0);
    LayerStack stack = stack(layers);
    Flood flood = study.run(event, stack, soFar -> {}, Progress.NONE);
    return new Outcome(flood, study.impact(project, event, stack, model, flood));
  }

  public Outcome still(Coordinate source, double level, Layer... layers) throws IOException {
    return flood(FloodEvent.at(source.x, source.y, new FloodEvent.Still(level)), layers);
  }
}
