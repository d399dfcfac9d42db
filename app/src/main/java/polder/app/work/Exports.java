package polder.app.work;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.export.CloudExport;
import polder.app.work.internal.export.GridExport;
import polder.app.work.internal.maps.FloodMap;
import polder.cloud.Progress;
import polder.cloud.lod.View;
import polder.flood.Flood;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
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
      GridExport.protectTerrain(workspace.project(), workspace.scan(), file);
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
    GridExport.writeMap(
        workspace.project(), workspace.scan(), flood, FloodMap.DEPTH, file, progress);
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
    GridExport.write(
        grid,
        place,
        null,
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
