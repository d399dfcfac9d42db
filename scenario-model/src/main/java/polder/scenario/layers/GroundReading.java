package polder.scenario.layers;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;

/** Reads the tiles of ground that layers need: all at their finest, or for a draft only a few. */
final class GroundReading {
  /** As many as are read in a second or two. */
  static final int DRAFT_TILES = 128;

  final Terrain terrain;
  private final boolean draft;
  private final DoubleConsumer progress;

  /** How often coarser tiles have stood in for those that were wanted. */
  int shortCuts;

  GroundReading(Terrain terrain, boolean draft, DoubleConsumer progress) {
    this.terrain = terrain;
    this.draft = draft;
    this.progress = progress;
  }

  boolean isDraft() {
    return draft;
  }

  /** Whether so many tiles are too many for now, so that the caller is to take coarser ones. */
  boolean cutsShort(long tiles) {
    boolean tooMany = draft && tiles > DRAFT_TILES;
    shortCuts += tooMany ? 1 : 0;
    return tooMany;
  }

  /** Reads each tile once, on any thread, and passes it on with each thing that needs it. */
  <T> void read(Map<Terrain.Key, List<T>> wanted, BiConsumer<Terrain.Tile, T> user) {
    var done = new AtomicInteger();
    List.copyOf(wanted.entrySet()).parallelStream()
        .forEach(
            entry -> {
              progress.accept((double) done.getAndIncrement() / wanted.size());
              Terrain.Tile tile = terrain.tile(entry.getKey());
              entry.getValue().forEach(each -> user.accept(tile, each));
            });
  }
}
