package polder.vector;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;

/**
 * The layers in a file, in a project's coordinate system.
 *
 * @param notes sentences about what was skipped or assumed, and about shapes beyond the cloud
 */
public record Import(List<Layer> layers, List<String> notes) {
  /**
   * Where the layers are going.
   *
   * @param area the cloud's extent, in the project's units
   * @param imageFolder receives the images that come out of the file
   */
  public record Target(Georeference place, Envelope area, Path imageFolder) {}

  public static boolean canRead(Path file) {
    return Contents.isVector(file) || MapImage.isImage(file);
  }

  /**
   * Reads a vector file or a georeferenced image.
   *
   * @throws BadFileException also if the file holds nothing that can be used, saying why
   */
  public static Import read(Layer.Link source, Target target) throws IOException {
    try {
      return new Importer(source, target).run();
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          source.file(),
          "cannot be imported: " + e.getMessage(),
          "save it in WGS 84 or in the project's system",
          e);
    }
  }

  /** Whether any of the shapes has a year. */
  public boolean isDated() {
    return layers.stream()
        .flatMap(layer -> layer.shapes().stream())
        .anyMatch(shape -> shape.built() != null);
  }
}
