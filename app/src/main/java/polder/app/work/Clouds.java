package polder.app.work;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.export.CloudExport;
import polder.app.work.internal.units.UnitReview;
import polder.cloud.Box;
import polder.cloud.CloudException;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.Representative;
import polder.cloud.foreign.ForeignClouds;
import polder.cloud.las.LasFile;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;
import polder.cloud.las.WebFile;
import polder.flood.ground.TerrainCloud;
import polder.scenario.Georeference;
import polder.scenario.file.AtomicFile;

/** Opens whatever counts as a cloud. */
public final class Clouds {
  private Clouds() {}

  /** The clouds with each terrain, text file and snapshot replaced by its LAS copy in the cache. */
  public static List<Path> asLas(List<Path> clouds, Progress progress) throws IOException {
    return TerrainCloud.resolve(ForeignClouds.resolve(clouds, progress), progress);
  }

  /**
   * The file that stands for a web address. Projects refer to it, so it is not kept in the cache.
   */
  public static Path shortcutTo(String address) throws IOException {
    return WebFile.shortcutTo(address, Recovery.usualFolder().resolveSibling("addresses"));
  }

  /**
   * Reads them without an index.
   *
   * @param place null to go by the files
   */
  public static LoosePoints loose(
      List<Path> clouds,
      @Nullable Georeference place,
      LoosePoints.Request request,
      Progress progress)
      throws IOException {
    return LoosePoints.read(
        clouds.get(0),
        asLas(clouds, progress),
        request,
        summary -> {
          Georeference known =
              place != null
                  ? UnitReview.corrected(place, summary)
                  : Placement.of(summary, "", clouds.get(0)).georeference();
          return new Xyz(known.metresPerX(), known.metresPerY(), known.metresPerZ());
        },
        progress);
  }

  /**
   * Writes representatives as LAS or LAZ, with their count, moved points and weight as extra
   * attributes.
   */
  public static void writeReduced(LoosePoints points, List<Representative> cells, Path file)
      throws IOException {
    for (LasFile source : points.files()) {
      if (Files.exists(file) && Files.isSameFile(source.path(), file)) {
        throw new CloudException(
            file, "is part of the scan, which Polder never rewrites", "choose another name");
      }
    }
    Xyz metres = points.metresPerUnit();
    Box bounds = requireNonNull(points.summary().bounds());
    LasSchema source =
        CloudExport.declaring(
            points.summary().crs(), points.files().stream().map(LasFile::schema).toList());
    Xyz unit =
        Xyz.of(
            axis ->
                Math.max(
                    Math.abs(source.lattice().unit().get(axis)), bounds.size().get(axis) / 0x1p31));
    var lattice =
        new Lattice(
            unit,
            Xyz.of(axis -> Math.rint(bounds.centre().get(axis) / unit.get(axis)) * unit.get(axis)));
    boolean modern = source.format().isModern() || points.summary().classes().lastKey() > 31;
    boolean coloured = points.summary().coloured();
    LasSchema schema =
        source.withExtras(
            modern ? (coloured ? 7 : 6) : (coloured ? 2 : 0),
            lattice,
            List.of("count", "moved", "weight"));
    PointFormat format = schema.format();
    var record = ByteBuffer.allocate(format.length()).order(ByteOrder.LITTLE_ENDIAN);
    byte[] bytes = record.array();
    format.setReturn(bytes, 0, 1, 1);
    AtomicFile.write(
        file,
        temporary -> {
          try (var writer = new LasWriter(temporary, schema, "Polder")) {
            for (Representative cell : cells) {
              for (int axis = 0; axis < 3; axis++) {
                format.setSteps(
                    bytes,
                    0,
                    axis,
                    (int) lattice.steps(axis, cell.position().get(axis) / metres.get(axis)));
                format.setColour(bytes, 0, axis, 257 * ((cell.rgb() >> (16 - 8 * axis)) & 0xFF));
              }
              format.setClassification(bytes, 0, cell.classification());
              format.setIntensity(bytes, 0, cell.intensity());
              record
                  .position(schema.extras().get(0).position())
                  .putDouble((double) cell.count())
                  .putDouble((double) cell.moved())
                  .putDouble(cell.weight());
              writer.write(bytes, 0);
            }
          }
        });
  }
}
