package polder.app.work.internal.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import polder.app.work.internal.units.TileSystems;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.CloudFiles;
import polder.cloud.las.LasFile;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;
import polder.cloud.las.RecordConverter;
import polder.cloud.las.internal.TileHeights;
import polder.gl.Scan;
import polder.scenario.Georeference;
import polder.scenario.file.AtomicFile;
import polder.scenario.geo.Crs;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.FillPoints;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * Streams the edited cloud from its tiles into one LAS or LAZ file, with every attribute that they
 * have.
 */
public final class CloudExport {
  /** A tile has a value that the type of another tile's attribute cannot hold. */
  private static final class ExtrasTooNarrowException extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final Scan scan;
  private final LayerStack layers;

  /** As the tiles declare it, so that their heights are converted as in the index. */
  private final LasSchema schema;

  /** The same records, as the project understands them. */
  private final LasSchema written;

  private final PointFormat format;
  private final boolean wideColour;
  private final Xyz metres;
  private final EditedPoint point = new EditedPoint();
  private final byte[] record;

  private CloudExport(Scan scan, LayerStack layers, List<LasFile> files, boolean roomy) {
    this.scan = scan;
    this.layers = layers;
    metres = scan.metresPerUnit();
    List<LasSchema> tiles =
        files.stream().filter(file -> file.points() > 0).map(LasFile::schema).toList();
    schema = schemaFor(tiles, roomy);
    written = labelled(schema, tiles);
    format = schema.format();
    wideColour =
        scan.index().summary().wideColours().contains(true) || !scan.index().summary().coloured();
    record = new byte[format.length()];
  }

  public static void write(Scan scan, LayerStack layers, Path target, Progress progress)
      throws IOException {
    List<Path> sources = scan.index().sources();
    for (Path source : sources) {
      if (!Files.exists(source)) {
        throw new CloudException(
            source,
            "is gone, and the index alone lacks some of its attributes",
            "put the tile back to export its points");
      }
      if (Files.exists(target) && Files.isSameFile(source, target)) {
        throw new CloudException(
            target, "is part of the scan, which Polder never rewrites", "choose another name");
      }
    }
    List<LasFile> files = CloudFiles.open(sources);
    try {
      write(new CloudExport(scan, layers, files, false), files, target, progress);
    } catch (ExtrasTooNarrowException e) {
      write(new CloudExport(scan, layers, files, true), files, target, progress);
    }
  }

  private static void write(CloudExport export, List<LasFile> files, Path target, Progress progress)
      throws IOException {
    Scan scan = export.scan;
    AtomicFile.write(
        target,
        temporary -> {
          try (var writer = new LasWriter(temporary, export.written, "Polder")) {
            long done = 0;
            double total = scan.index().summary().points();
            for (int i = 0; i < files.size(); i++) {
              export.copy(
                  files.get(i),
                  scan.index().summary().wideColours().get(i),
                  writer,
                  progress.part(done / total, (done + files.get(i).points()) / total));
              done += files.get(i).points();
            }
            for (Terrain.Key key : FillPoints.tiles(scan.site(), export.layers)) {
              progress.report(1);
              export.fill(key, writer);
            }
          } catch (ArithmeticException e) {
            throw new CloudException(
                target,
                "cannot hold these points, which lie too far apart for their precision",
                "export fewer tiles at a time",
                e);
          }
        });
  }

  /** The schema of a tile that declares all that the cloud does, made so if there is none. */
  public static LasSchema declaring(DeclaredCrs crs, List<LasSchema> tiles) {
    return tiles.stream()
        .filter(tile -> tile.crs().equals(crs))
        .findFirst()
        .orElseGet(() -> tiles.get(0).withCrs(crs));
  }

  private LasSchema schemaFor(List<LasSchema> schemas, boolean roomy) {
    LasSchema model = declaring(scan.index().summary().crs(), schemas);
    boolean tinted =
        layers.layers().stream()
            .map(layer -> layer.layer.operation())
            .anyMatch(operation -> !operation.changesGround() && !operation.takesAway());
    Lattice common = scan.index().lattice();
    Xyz middle = scan.index().root().box().centre();
    Lattice lattice =
        schemas.stream()
                .allMatch(
                    each ->
                        TileHeights.latticeOf(
                                each.lattice(), each.crs(), model.crs().verticalUnit())
                            .equals(model.lattice()))
            ? model.lattice()
            : new Lattice(
                common.unit(),
                Xyz.of(
                    axis ->
                        common.position(axis, common.steps(axis, Math.rint(middle.get(axis))))));
    int formatId =
        RecordConverter.commonFormat(schemas.stream().map(LasSchema::format).toList(), tinted);
    return RecordConverter.withExtrasOf(schemas, model.withLayout(formatId, lattice), roomy);
  }

  /**
   * The schema with the project's system and unit of height. The tiles' own description stays if it
   * says the same, as it may name the vertical datum too.
   */
  private LasSchema labelled(LasSchema merged, List<LasSchema> tiles) {
    Georeference place = scan.site().georeference();
    DeclaredCrs declared = merged.crs();
    if (place.isLocal()) {
      return merged;
    }
    Crs crs = Crs.parse(place.crs());
    double height = TileSystems.heightUnit(declared);
    if (height == 0) {
      height = crs.isGeographic() ? 1 : crs.metresPerUnit();
    }
    boolean same =
        Math.abs(height / place.metresPerZ() - 1) < 1e-7
            && tiles.stream()
                .allMatch(tile -> tile.format().isModern() == merged.format().isModern())
            && TileSystems.resolve(declared)
                .filter(own -> own.text().equals(crs.text()))
                .isPresent();
    return same
        ? merged
        : merged.withCrs(
            new DeclaredCrs(
                crs.epsg(),
                crs.wkt(),
                crs.isGeographic(),
                crs.metresPerUnit(),
                place.metresPerZ()));
  }

  private void copy(LasFile file, boolean wideSource, LasWriter writer, Progress progress)
      throws IOException {
    var converter = new RecordConverter(file.schema(), schema);
    int length = file.schema().format().length();
    long total = file.points();
    long[] done = {0};
    file.read(
        (records, count) -> {
          for (int at = 0; at < count * length; at += length) {
            converter.convert(records, at, record);
            int rgb = 0;
            for (int channel = 0; channel < 3; channel++) {
              int value = format.colour(record, 0, channel);
              rgb = (rgb << 8) | (wideSource ? value >> 8 : value);
              format.setColour(record, 0, channel, wideColour && !wideSource ? 257 * value : value);
            }
            edit(rgb, false, writer);
          }
          if (converter.lostValues()) {
            throw new ExtrasTooNarrowException();
          }
          done[0] += count;
          progress.report((double) done[0] / total);
        });
  }

  private void fill(Terrain.Key key, LasWriter writer) throws IOException {
    try {
      FillPoints.in(
          key,
          scan.site(),
          layers,
          (x, y, z, classification, rgb) -> {
            Arrays.fill(record, (byte) 0);
            setPosition(0, x);
            setPosition(1, y);
            setPosition(2, z);
            format.setReturn(record, 0, 1, 1);
            format.setClassification(record, 0, classification);
            try {
              edit(rgb, true, writer);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private double position(int axis) {
    return schema.lattice().position(axis, format.steps(record, 0, axis)) * metres.get(axis);
  }

  private void setPosition(int axis, double inMetres) {
    format.setSteps(
        record,
        0,
        axis,
        Math.toIntExact(schema.lattice().steps(axis, inMetres / metres.get(axis))));
  }

  /** Applies the layers to the record in hand, and writes it unless they discard it. */
  private void edit(int rgb, boolean fill, LasWriter writer) throws IOException {
    if (!layers
        .apply(
            point.start(
                position(0), position(1), position(2), format.classification(record, 0), rgb, fill))
        .isKept()) {
      return;
    }
    setPosition(2, point.z());
    if (point.isMade()) {
      format.setClassification(record, 0, point.classification());
      format.setSynthetic(record, 0);
    }
    for (int channel = 0; channel < 3 && point.isRecoloured(); channel++) {
      format.setColour(
          record,
          0,
          channel,
          ((point.rgb() >> (16 - 8 * channel)) & 0xFF) * (wideColour ? 257 : 1));
    }
    writer.write(record, 0);
  }
}
