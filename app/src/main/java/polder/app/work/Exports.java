package polder.app.work;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.internal.export.CloudExport;
import polder.cloud.Progress;
import polder.cloud.lod.View;
import polder.flood.Flood;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.flood.ground.TerrainCloud;
import polder.gl.Appearance;
import polder.gl.Backend;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.gl.Snapshot;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.file.AtomicFile;
import polder.scenario.geo.GeoTiff;
import polder.scenario.geo.Pixels;
import polder.scenario.layers.LayerStack;
import polder.vector.ShapeExport;

/** Writes what a scenario makes of the scan, in the format that the file's extension names. */
public final class Exports {
  /** The most cells in a GeoTIFF of the ground. */
  private static final double MAX_CELLS = 4e9;

  private Exports() {}

  /**
   * Replaces the file atomically.
   *
   * @param cell the size in metres of a GeoTIFF's cells, or null for the usual
   */
  public static void write(
      Workspace workspace, Scenario scenario, @Nullable Double cell, Path file, Progress progress)
      throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (ShapeExport.canWrite(file)) {
      ShapeExport.write(scenario, workspace.project().georeference(), file);
    } else if (name.endsWith(".csv")) {
      MinutesText.writeCsv(workspace.project().minutes(), file);
    } else if (name.endsWith(".las") || name.endsWith(".laz")) {
      CloudExport.write(workspace.scan(), layers(workspace, scenario), file, progress);
    } else if (name.endsWith(".tif") || name.endsWith(".tiff")) {
      protectSources(workspace, file);
      EditedGround ground = workspace.editedGround();
      writeGround(
          ground,
          layers(workspace, scenario),
          ground.grid(cell == null ? ground.naturalCell() : cell),
          workspace.project().georeference(),
          file,
          progress);
    } else {
      throw new BadFileException(
          file,
          "has an extension that Polder does not write",
          "end the name in .las, .laz, .tif, .kml, .kmz, .geojson or .csv");
    }
  }

  /** Writes a flood's greatest depth in metres as a GeoTIFF: 0 where it stays dry. */
  public static void writeDepth(Workspace workspace, Flood flood, Path file, Progress progress)
      throws IOException {
    protectSources(workspace, file);
    Grid grid = flood.bed().grid;
    Georeference place = workspace.project().georeference();
    writeGrid(
        grid,
        new Georeference(place.crs(), place.metresPerX(), place.metresPerY(), 1),
        file,
        progress,
        (left, bottom, part) -> {
          float[] depths = new float[part.size()];
          for (int i = 0; i < depths.length; i++) {
            int column = left + i % part.columns();
            int row = bottom + i / part.columns();
            int cell = row * grid.columns() + column;
            depths[i] =
                grid.holds(column, row) && Float.isFinite(flood.bed().ground(cell))
                    ? flood.maxDepth(cell)
                    : Float.NaN;
          }
          return depths;
        });
  }

  /** Refuses to overwrite a terrain that the project is built on. */
  private static void protectSources(Workspace workspace, Path file) throws IOException {
    if (!Files.exists(file) || TerrainCloud.cellOf(workspace.scan().index().summary()).isEmpty()) {
      return;
    }
    for (Path cloud : workspace.project().clouds()) {
      Path source = Files.isDirectory(cloud) ? cloud.resolve(file.getFileName()) : cloud;
      if (Files.exists(source) && Files.isSameFile(source, file)) {
        throw new BadFileException(
            file, "is part of the terrain, which Polder never rewrites", "choose another name");
      }
    }
  }

  /** A scenario's layers. Unlike the window, an export does not go ahead without one of them. */
  public static LayerStack layers(Workspace workspace, Scenario scenario) throws IOException {
    for (Layer layer : scenario.layers()) {
      Picture picture = layer.operation().picture();
      if (picture != null && layer.enabled()) {
        Pixels.size(picture.file());
      }
    }
    LayerStack layers = workspace.prepare(scenario);
    if (!layers.problems().isEmpty()) {
      throw new IOException(layers.problems().get(0));
    }
    return layers;
  }

  private static void writeGround(
      EditedGround ground,
      LayerStack layers,
      Grid grid,
      Georeference place,
      Path file,
      Progress progress)
      throws IOException {
    if ((double) grid.columns() * grid.rows() > MAX_CELLS) {
      throw new BadFileException(
          file,
          "would have " + grid.columns() + " by " + grid.rows() + " cells, more than 4 billion",
          "choose larger cells");
    }
    writeGrid(
        grid,
        place,
        file,
        progress,
        (column, row, part) -> {
          float[] heights = ground.window(part, layers).heights;
          for (int i = 0; i < heights.length; i++) {
            heights[i] = (float) (heights[i] / place.metresPerZ());
          }
          return heights;
        });
  }

  /**
   * Gives the values of a part of a grid, from the south-west; the part may stick out of the grid.
   */
  interface GridValues {
    float[] in(int column, int row, Grid part);
  }

  static void writeGrid(
      Grid grid, Georeference place, Path file, Progress progress, GridValues values)
      throws IOException {
    Envelope area = grid.envelope();
    int side = GeoTiff.TILE;
    GeoTiff.write(
        file,
        place,
        new Envelope(
            area.getMinX() / place.metresPerX(),
            area.getMaxX() / place.metresPerX(),
            area.getMinY() / place.metresPerY(),
            area.getMaxY() / place.metresPerY()),
        grid.columns(),
        grid.rows(),
        (left, top) -> {
          progress.report((top + (double) side * left / grid.columns()) / (grid.rows() + side));
          int row = grid.rows() - top - side;
          float[] upwards = values.in(left, row, grid.part(left, row, side, side));
          float[] downwards = new float[upwards.length];
          for (int line = 0; line < side; line++) {
            System.arraycopy(upwards, (side - 1 - line) * side, downwards, line * side, side);
          }
          return downwards;
        });
  }

  /**
   * Draws a finished picture as PNG, on the calling thread and with an OpenGL context of its own.
   *
   * @param backend null for the best there is
   */
  public static void writePicture(
      Scan scan,
      View view,
      Appearance appearance,
      @Nullable Backend backend,
      Path file,
      Progress progress)
      throws IOException, InterruptedException {
    if ((long) view.width() * view.height() > Snapshot.MAX_PIXELS) {
      throw new BadFileException(
          file,
          "would have more than " + Snapshot.MAX_PIXELS / 1_000_000 + " million pixels",
          "choose a smaller size");
    }
    try (var renderer = new Renderer(scan, backend)) {
      BufferedImage image = Snapshot.draw(renderer, view, appearance, progress);
      AtomicFile.write(
          file,
          temporary -> {
            try (OutputStream output = Files.newOutputStream(temporary);
                var stream = new javax.imageio.stream.MemoryCacheImageOutputStream(output)) {
              ImageIO.write(image, "png", stream);
            }
          });
    }
  }
}
