package polder.app.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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
final class CloudExport {
  private final Scan scan;
  private final LayerStack layers;
  private final LasSchema schema;
  private final PointFormat format;
  private final boolean wideColour;
  private final Xyz metres;
  private final EditedPoint point = new EditedPoint();
  private final byte[] record;

  private CloudExport(Scan scan, LayerStack layers, List<LasFile> files) {
    this.scan = scan;
    this.layers = layers;
    metres = scan.metresPerUnit();
    schema =
        schemaFor(files.stream().filter(file -> file.points() > 0).map(LasFile::schema).toList());
    format = schema.format();
    wideColour =
        scan.index().summary().wideColours().contains(true) || !scan.index().summary().coloured();
    record = new byte[format.length()];
  }

  static void write(Scan scan, LayerStack layers, Path target, Progress progress)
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
    var export = new CloudExport(scan, layers, files);
    AtomicFile.write(
        target,
        temporary -> {
          try (var writer = new LasWriter(temporary, export.schema, "Polder")) {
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
            for (Terrain.Key key : FillPoints.tiles(scan.site(), layers)) {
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

  private LasSchema schemaFor(List<LasSchema> schemas) {
    LasSchema richest =
        Collections.max(schemas, Comparator.comparingInt(each -> each.format().extraBytes()));
    boolean tinted =
        layers.layers().stream()
            .map(layer -> layer.layer.operation())
            .anyMatch(operation -> !operation.changesGround() && !operation.takesAway());
    Lattice common = scan.index().lattice();
    Xyz middle = scan.index().root().box().centre();
    Lattice lattice =
        schemas.stream().allMatch(each -> each.lattice().equals(richest.lattice()))
            ? richest.lattice()
            : new Lattice(
                common.unit(),
                Xyz.of(
                    axis ->
                        common.position(axis, common.steps(axis, Math.rint(middle.get(axis))))));
    LasSchema merged =
        richest.withLayout(
            RecordConverter.commonFormat(schemas.stream().map(LasSchema::format).toList(), tinted),
            lattice);
    Georeference place = scan.site().georeference();
    if (place.isLocal()
        || (place.crs().equals("EPSG:" + merged.crs().epsg())
            && merged.format().isModern() == richest.format().isModern())) {
      return merged;
    }
    Crs crs = Crs.parse(place.crs());
    return merged.withCrs(
        new DeclaredCrs(
            crs.epsg(), crs.wkt(), crs.isGeographic(), crs.metresPerUnit(), place.metresPerZ()));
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
