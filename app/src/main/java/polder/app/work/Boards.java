package polder.app.work;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.flood.Flood;
import polder.flood.Impact;
import polder.gl.Scan;
import polder.map.BaseMap;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.workshop.Board;

/** Puts together what the phones of a workshop are shown. */
public final class Boards {
  /** Records, so that the same map and the same water make equal boards. */
  private record Tiles(BaseMap map) implements Board.Ground {
    @Override
    public BufferedImage tile(int level, long column, long row) {
      return map.image(level, column, row);
    }
  }

  private record Depths(Flood flood, FloodPictures.Colours colours) implements Board.Wash {
    @Override
    public int colourAt(double x, double y) {
      return colours.at(x, y);
    }
  }

  private final Scan scan;
  private final Tiles tiles;
  private @Nullable Depths depths;

  public Boards(Scan scan) {
    this.scan = scan;
    tiles =
        new Tiles(
            new BaseMap(scan.index(), scan.metresPerUnit(), scan.usualColouring(), spacing()));
  }

  private double spacing() {
    return scan.overview().spacing() * scan.metresPerUnit().y();
  }

  /** The flood is shown at its deepest. For one thread. */
  public Board of(
      Project project, Scenario scenario, @Nullable Flood flood, @Nullable Impact impact) {
    if (flood == null || depths == null || !depths.flood().equals(flood)) {
      depths =
          flood == null
              ? null
              : new Depths(
                  flood,
                  FloodPictures.map(
                      flood, FloodPictures.DEEPEST, FloodPictures.Quantity.MAX_DEPTH));
    }
    Box core = scan.core();
    return new Board(
        project.georeference(),
        new Envelope(core.min().x(), core.max().x(), core.min().y(), core.max().y()),
        spacing(),
        scenario,
        project.minutes().decisions(),
        tiles,
        depths,
        summary(impact));
  }

  /** A flood's key figures in one line, or nothing. */
  public static String summary(@Nullable Impact impact) {
    return impact == null
        ? ""
        : Texts.get(
            switch (impact.buildingSource()) {
              case REGISTER -> impact.buildings() == 0 ? "water.summaryOfLand" : "water.summary";
              case SCAN -> "impact.summary.estimate";
              case UNKNOWN -> "impact.summary.unknown";
            },
            impact.floodedLand() / 1e4,
            impact.buildingsReached(),
            impact.buildings());
  }
}
