package polder.cloud.index.internal.storage;

import java.nio.file.Path;
import java.util.List;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.las.ExtraAttribute;
import polder.cloud.las.LasFile;
import polder.cloud.las.internal.TileHeights;

/**
 * What all the work on one index agrees on.
 *
 * @param lattice one on which the points of every tile lie
 * @param metresPerUnit as far as the files tell; it shapes the nodes, and gives the unit that all
 *     heights are brought to
 * @param extras the extra attributes kept, as a float each
 * @param chunkPoints the most points that one thread sorts in memory
 */
public record IndexLayout(
    Lattice lattice, Xyz metresPerUnit, List<String> extras, int chunkPoints) {
  static final int MAX_EXTRAS = 16;

  /** The usual value of {@link #chunkPoints}. */
  public static final int CHUNK_POINTS = 1 << 20;

  /**
   * The layout that holds all of some tiles.
   *
   * @param name what a message calls the cloud
   */
  public static IndexLayout of(Path name, List<LasFile> all, int chunkPoints)
      throws CloudException {
    List<LasFile> files = all.stream().filter(file -> file.points() > 0).toList();
    if (files.isEmpty()) {
      throw new CloudException(name, "holds no points", "choose a tile that has some");
    }
    DeclaredCrs crs = SharedCrs.of(files);
    List<Lattice> lattices =
        files.stream()
            .map(
                file ->
                    TileHeights.latticeOf(
                        file.schema().lattice(), file.schema().crs(), crs.verticalUnit()))
            .toList();
    Xyz finest =
        Xyz.of(
            a -> lattices.stream().mapToDouble(l -> Math.abs(l.unit().get(a))).min().orElseThrow());
    Xyz origin = Xyz.of(a -> remainder(lattices.get(0).origin().get(a), finest.get(a)));
    // Tiles whose lattices do not line up go on one ten times finer than any of them.
    Xyz unit =
        Xyz.of(
            a ->
                finest.get(a)
                    / (lattices.stream()
                            .allMatch(
                                l ->
                                    remainder(l.unit().get(a), finest.get(a)) == 0
                                        && remainder(
                                                l.origin().get(a) - origin.get(a), finest.get(a))
                                            == 0)
                        ? 1
                        : 10));
    for (LasFile file : files) {
      Lattice own =
          TileHeights.latticeOf(file.schema().lattice(), file.schema().crs(), crs.verticalUnit());
      if (own.origin().over(unit).length() + 0x1p31 * own.unit().over(unit).length() > 0x1p60) {
        throw new CloudException(
            file.path(),
            "has a scale and offset too far from those of the other tiles",
            "open it on its own");
      }
    }
    List<String> extras =
        files.stream()
            .flatMap(file -> file.schema().extras().stream())
            .map(ExtraAttribute::name)
            .distinct()
            .limit(MAX_EXTRAS)
            .toList();
    double latitude = files.get(0).claimedBounds().centre().y();
    return new IndexLayout(
        new Lattice(unit, origin),
        crs.metresPerUnit(Double.isFinite(latitude) ? latitude : 0),
        extras,
        chunkPoints);
  }

  private static double remainder(double value, double unit) {
    double remainder = value - unit * Math.rint(value / unit);
    return Math.abs(remainder) < 1e-3 * unit ? 0 : remainder;
  }

  /**
   * Words for each point while the index is being built: a {@link PointRecord}, then its extras.
   */
  public int stride() {
    return PointRecord.WORDS + extras.size();
  }

  /** Ledgers store this text and unfinished work is named after it, so it must never change. */
  @Override
  public String toString() {
    return "IndexLayout[lattice=%s, metresPerUnit=%s, extras=%s, chunkPoints=%s]"
        .formatted(lattice, metresPerUnit, extras, chunkPoints);
  }

  public Xyz stepMetres() {
    return lattice.unit().times(metresPerUnit);
  }

  /**
   * The least points in a run of a file, which with the rest of its last block still fit in a
   * batch.
   */
  public int runPoints() {
    return Math.max(1, batchPoints() * 3 / 4);
  }

  /** Points sorted into cells at a time. */
  public int batchPoints() {
    return Math.max(1, chunkPoints / 4);
  }
}
