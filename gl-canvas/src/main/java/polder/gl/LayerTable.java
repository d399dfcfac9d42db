package polder.gl;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import polder.gl.internal.Texels;
import polder.scenario.layers.Drape;
import polder.scenario.layers.GroundSheet;
import polder.scenario.layers.PreparedLayer;
import polder.scenario.layers.Quadtree;
import polder.scenario.layers.Terrain;
import polder.scenario.layers.TreeGrid;
import polder.scenario.layers.internal.ShaderEffect;

/** Writes layers, and their ties to a batch, in the form that "layers.glsl" reads. */
final class LayerTable {
  private final LayerAtlas sheets;
  private final Texels texels;
  private final IdentityHashMap<PreparedLayer, Integer> places = new IdentityHashMap<>();

  LayerTable(LayerAtlas sheets, Texels texels) {
    this.sheets = sheets;
    this.texels = texels;
  }

  static Stream<int[]> sheetsOf(PreparedLayer layer) {
    return Stream.of(
            Stream.of(layer.tree.words, layer.tree.triangles, layer.corners),
            Stream.ofNullable(layer.ground).map(GroundSheet::texture),
            Stream.ofNullable(layer.drape).map(drape -> drape.pixels.words))
        .flatMap(part -> part);
  }

  /** Writes two texels for each layer over a batch, and returns the number of the first. */
  int tie(Batch batch, List<PreparedLayer> layers) {
    layers.forEach(layer -> places.computeIfAbsent(layer, this::describe));
    int first = texels.size();
    for (PreparedLayer layer : layers) {
      TreeGrid grid = layer.tree.grid;
      long pastX = batch.cornerX() - grid.firstStepX();
      long pastY = batch.cornerY() - grid.firstStepY();
      texels.add(
          capped(-pastX),
          capped(-pastY),
          capped(grid.steps() - Math.max(0, pastX)),
          capped(grid.steps() - Math.max(0, pastY)));
      texels.add(onGrid(pastX, grid), onGrid(pastY, grid), requireNonNull(places.get(layer)), 0);
    }
    return first;
  }

  private static int capped(long steps) {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, steps));
  }

  private static int onGrid(long steps, TreeGrid grid) {
    return (int) Math.scalb((double) Math.max(0, steps), -grid.shift());
  }

  private int describe(PreparedLayer layer) {
    int first = texels.size();
    Quadtree tree = layer.tree;
    TreeGrid grid = tree.grid;
    ShaderEffect effect = layer.onGpu();
    texels.add(
        effect.routine().code,
        sheets.place(tree.words),
        sheets.place(tree.triangles),
        sheets.place(layer.corners));
    texels.add(
        Texels.bits(grid.unitX()),
        Texels.bits(grid.unitY()),
        Texels.bits(tree.reach),
        grid.shift());
    texels.add(Texels.bits(effect.first()), Texels.bits(effect.second()), 0, effect.argb());
    int[] mask = new int[8];
    Arrays.fill(mask, layer.layer.classes().isEmpty() ? -1 : 0);
    layer.layer.classes().forEach(code -> mask[code >> 5] |= 1 << code);
    texels.add(mask[0], mask[1], mask[2], mask[3]);
    texels.add(mask[4], mask[5], mask[6], mask[7]);
    GroundSheet ground = layer.ground;
    if (ground == null) {
      texels.add(0, 1, 1, 0);
      texels.add(0, 0, 0, 0);
    } else {
      Terrain.Key tile = ground.first;
      texels.add(sheets.place(ground.texture()), ground.columns, ground.rows, 0);
      texels.add(
          Texels.bits((grid.west() - tile.west()) / tile.cell() - 0.5),
          Texels.bits((grid.south() - tile.south()) / tile.cell() - 0.5),
          Texels.bits(1 / tile.cell()),
          0);
    }
    Drape drape = layer.drape;
    int[] image =
        drape == null
            ? new int[3]
            : new int[] {sheets.place(drape.pixels.words), drape.pixels.width, drape.pixels.height};
    double[] map = drape == null ? new double[9] : drape.toImage;
    for (int row = 0; row < 3; row++) {
      texels.add(
          Texels.bits(map[3 * row]),
          Texels.bits(map[3 * row + 1]),
          Texels.bits(map[3 * row + 2]),
          image[row]);
    }
    return first;
  }
}
