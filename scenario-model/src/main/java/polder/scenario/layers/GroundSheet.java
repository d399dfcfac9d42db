package polder.scenario.layers;

import static java.util.Objects.requireNonNull;

import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The ground under a layer. It holds only the small blocks that the layer's shapes reach, so it
 * stays fine however far apart they lie.
 */
public final class GroundSheet {
  /** 16 km² of the finest cells, and 76 MB. */
  static final int MAX_BLOCKS = 1 << 16;

  /** Places in the table of tiles: a square of 262 km. */
  private static final long MAX_TABLE = 1 << 22;

  private static final int BLOCKS_PER_TILE = GroundBlock.PER_TILE * GroundBlock.PER_TILE;

  /** The south-west tile of the table. */
  public final Terrain.Key first;

  public final int columns;
  public final int rows;
  final double lowest;
  final double highest;
  private final Terrain terrain;
  private final List<GroundBlock> blocks;
  private final Map<GroundBlock, float[]> heights = new ConcurrentHashMap<>();
  private int @Nullable [] texture;

  private GroundSheet(
      List<GroundBlock> blocks, GroundReading reading, @Nullable GroundSheet earlier) {
    this.blocks = blocks;
    terrain = reading.terrain;
    IntSummaryStatistics across = tileColumns(blocks);
    IntSummaryStatistics up = tileRows(blocks);
    first = new Terrain.Key(blocks.get(0).level(), across.getMin(), up.getMin());
    columns = across.getMax() - across.getMin() + 1;
    rows = up.getMax() - up.getMin() + 1;
    for (GroundBlock block : blocks) {
      float[] known = earlier == null ? null : earlier.heights.get(block);
      if (known != null) {
        heights.put(block, known);
      }
    }
    reading.read(
        byTile(blocks.stream().filter(block -> !heights.containsKey(block)).toList()),
        (tile, block) -> heights.put(block, block.heightsIn(tile)));
    float low = Float.MAX_VALUE;
    float high = -Float.MAX_VALUE;
    for (float[] block : heights.values()) {
      for (float height : block) {
        low = Math.min(low, height);
        high = Math.max(high, height);
      }
    }
    lowest = low;
    highest = high;
  }

  private static IntSummaryStatistics tileColumns(List<GroundBlock> blocks) {
    return blocks.stream().mapToInt(block -> block.tile().column()).summaryStatistics();
  }

  private static IntSummaryStatistics tileRows(List<GroundBlock> blocks) {
    return blocks.stream().mapToInt(block -> block.tile().row()).summaryStatistics();
  }

  static Map<Terrain.Key, List<GroundBlock>> byTile(List<GroundBlock> blocks) {
    return blocks.stream()
        .collect(Collectors.groupingBy(GroundBlock::tile, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * @param earlier lends its blocks, and is returned if it holds the same ones, which saves sending
   *     them to the GPU again
   */
  static GroundSheet under(
      Quadtree tree, Envelope site, GroundReading reading, @Nullable GroundSheet earlier) {
    var area = new Envelope(site);
    area.expandBy(1);
    List<GroundBlock> blocks = GroundBlock.under(tree, area, MAX_BLOCKS, Integer.MAX_VALUE);
    long unread =
        blocks.stream()
            .filter(block -> earlier == null || !earlier.heights.containsKey(block))
            .map(GroundBlock::tile)
            .distinct()
            .count();
    if (reading.cutsShort(unread)) {
      blocks = GroundBlock.under(tree, area, MAX_BLOCKS, GroundReading.DRAFT_TILES);
    }
    while (tableSize(blocks) > MAX_TABLE) {
      blocks = blocks.stream().flatMap(GroundSheet::coarser).distinct().toList();
    }
    return earlier != null && earlier.blocks.equals(blocks)
        ? earlier
        : new GroundSheet(blocks, reading, earlier);
  }

  /** The blocks of the next level that cover one, which lie half a cell further. */
  private static Stream<GroundBlock> coarser(GroundBlock block) {
    return IntStream.range(0, 4)
        .mapToObj(
            corner ->
                GroundBlock.around(
                    block.level() + 1,
                    block.west() + (corner & 1) * block.side(),
                    block.south() + (corner >> 1) * block.side()));
  }

  private static long tableSize(List<GroundBlock> blocks) {
    IntSummaryStatistics across = tileColumns(blocks);
    IntSummaryStatistics up = tileRows(blocks);
    return (across.getMax() + 1L - across.getMin()) * (up.getMax() + 1L - up.getMin());
  }

  double height(double x, double y) {
    GroundBlock block = GroundBlock.around(first.level(), x, y);
    float[] held = heights.get(block);
    return held == null ? terrain.tile(block.tile()).height(x, y) : block.height(held, x, y);
  }

  private int placeOf(Terrain.Key tile) {
    return (tile.row() - first.row()) * columns + tile.column() - first.column();
  }

  /**
   * The texture that "layers.glsl" reads: a table of where each tile starts, for each tile a table
   * of where its 8 by 8 blocks start, and the blocks' 17 by 17 heights. A start is 0 where nothing
   * is held. Always the same array, which is never changed.
   */
  public synchronized int[] texture() {
    if (texture == null) {
      Map<Terrain.Key, List<GroundBlock>> tiles = byTile(blocks);
      int at = columns * rows;
      int[] words =
          new int
              [at
                  + tiles.size() * BLOCKS_PER_TILE
                  + blocks.size() * GroundBlock.STRIDE * GroundBlock.STRIDE];
      for (Map.Entry<Terrain.Key, List<GroundBlock>> tile : tiles.entrySet()) {
        int table = at;
        words[placeOf(tile.getKey())] = table;
        at += BLOCKS_PER_TILE;
        for (GroundBlock block : tile.getValue()) {
          words[table + block.placeInTile()] = at;
          for (float height : requireNonNull(heights.get(block))) {
            words[at++] = Float.floatToRawIntBits(height);
          }
        }
      }
      texture = words;
    }
    return texture;
  }

  /**
   * The same in whole tiles: a table of where each starts (0 if it is not needed), then heights.
   */
  public int[] words() {
    List<Terrain.Key> tiles = List.copyOf(byTile(blocks).keySet());
    int at = columns * rows;
    int[] words = new int[at + tiles.size() * Terrain.STRIDE * Terrain.STRIDE];
    for (Terrain.Key key : tiles) {
      words[placeOf(key)] = at;
      for (float height : terrain.tile(key).heights) {
        words[at++] = Float.floatToRawIntBits(height);
      }
    }
    return words;
  }
}
