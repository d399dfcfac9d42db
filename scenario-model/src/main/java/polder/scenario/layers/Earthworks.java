package polder.scenario.layers;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import polder.scenario.Shapes;

/** Measures what one layer does to the ground. Lengths are in metres. */
public final class Earthworks {
  private static final int SECTION_SAMPLES = 160;

  /** Up to this many blocks, each cell is sampled four times. */
  private static final int FINELY_SAMPLED = 3000;

  /** The ground at a distance along a section, without and with the layer. */
  public record Station(double distance, double before, double after) {}

  private final PreparedLayer layer;
  private final Terrain terrain;
  private final LayerStack below;
  private final LayerStack own;
  private final EditedPoint probe = new EditedPoint();

  /** For one thread. The layer must be in the stack. */
  public Earthworks(LayerStack stack, PreparedLayer layer, Terrain terrain) {
    this.layer = layer;
    this.terrain = terrain;
    below =
        new LayerStack(
            stack.layers().subList(0, stack.layers().indexOf(layer)), stack.year(), List.of());
    own = new LayerStack(List.of(layer), stack.year(), List.of());
  }

  private Station at(double distance, double x, double y, Terrain.Tile tile) {
    double before = below.ground(x, y, tile.height(x, y), probe);
    return new Station(distance, before, own.ground(x, y, before, probe));
  }

  /** The cubic metres of earth that it adds within the survey. */
  public double fillVolume() {
    return layer.layer.operation().cutsGround() ? 0 : volume(1);
  }

  /** The cubic metres of earth that it digs away within the survey. */
  public double cutVolume() {
    return layer.layer.operation().hasCrest() ? 0 : volume(-1);
  }

  private double volume(int sign) {
    // On a regular grid, a narrow wall along an axis would be hit by a whole row of samples or by
    // none.
    boolean staggered = layer.effect.hasFaces() || layer.layer.operation().cutsGround();
    List<GroundBlock> blocks =
        GroundBlock.under(
            layer.tree, layer.tree.envelope(), GroundSheet.MAX_BLOCKS, Integer.MAX_VALUE);
    int samples = GroundBlock.CELLS * (blocks.size() <= FINELY_SAMPLED ? 2 : 1);
    double volume = 0;
    for (Map.Entry<Terrain.Key, List<GroundBlock>> part : GroundSheet.byTile(blocks).entrySet()) {
      Terrain.Tile tile = terrain.tile(part.getKey());
      for (GroundBlock block : part.getValue()) {
        double step = block.side() / samples;
        for (int row = 0; row < samples; row++) {
          for (int column = 0; column < samples; column++) {
            // Just off the edges of cells, where rounding would choose between two.
            double x =
                block.west()
                    + (column + (staggered ? stagger(block.row(), samples, row) : 0.499)) * step;
            double y =
                block.south()
                    + (row + (staggered ? stagger(block.column(), samples, column) : 0.499)) * step;
            if (layer.tree.listAt(x, y) != 0 && (tile.surface(x, y) & Terrain.Tile.OUTSIDE) == 0) {
              Station station = at(0, x, y, tile);
              volume += Math.max(0, sign * (station.after() - station.before())) * step * step;
            }
          }
        }
      }
    }
    return volume;
  }

  /** Multiples of the golden ratio, which spread evenly from 0 to 1. */
  private static double stagger(int block, int samples, int sample) {
    double turns = ((double) block * samples + sample) * 0.6180339887498949;
    return turns - Math.floor(turns);
  }

  /** Evenly along a line. */
  public List<Station> section(LineString line) {
    var walk = new LengthIndexedLine(line);
    // Stations that lie tiles apart would each wait for a tile of their own.
    int level = Math.max(0, Math.getExponent(line.getLength() / SECTION_SAMPLES / Terrain.TILE));
    return IntStream.rangeClosed(0, SECTION_SAMPLES)
        .mapToObj(
            i -> {
              double distance = line.getLength() * i / SECTION_SAMPLES;
              Coordinate place = walk.extractPoint(distance);
              return at(distance, place.x, place.y, terrain.tileAround(level, place.x, place.y));
            })
        .toList();
  }

  /** Square across a line, from its left to its right, at a distance along it. */
  public List<Station> crossSection(LineString line, double distance) {
    var walk = new LengthIndexedLine(line);
    double reach = layer.tree.reach + 6;
    Coordinate left = walk.extractPoint(distance, reach);
    Coordinate right = walk.extractPoint(distance, -reach);
    return section(Shapes.line(left.x, left.y, right.x, right.y)).stream()
        .map(station -> new Station(station.distance() - reach, station.before(), station.after()))
        .toList();
  }
}
