package polder.scenario.raster.internal;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import polder.scenario.BadFileException;
import polder.scenario.file.TextFile;

/** The files beside a raster or image that say where it lies and what its numbers mean. */
public final class SideFiles {
  private final Path raster;
  private final String name;
  private final String stem;

  public SideFiles(Path raster) {
    this.raster = raster;
    name = String.valueOf(raster.getFileName());
    stem = name.replaceFirst("\\.[^.]*$", "");
  }

  /** Those that exist. */
  public List<Path> all() {
    return Stream.of(system(), world(), auxiliary(), mask()).flatMap(Optional::stream).toList();
  }

  /** The text of the .prj file, or empty. */
  public String systemText() throws IOException {
    Optional<Path> system = system();
    return system.isPresent() ? TextFile.read(system.get()).strip() : "";
  }

  /** From columns and rows, counted from the image's corner, to the map, by the world file. */
  public Optional<AffineTransform> toWorld() throws IOException {
    Optional<Path> world = world();
    if (world.isEmpty()) {
      return Optional.empty();
    }
    String[] words = TextFile.read(world.get()).strip().split("\\s+");
    double[] terms =
        Arrays.stream(words)
            .filter(Decimal::isNumber)
            .mapToDouble(Decimal::parse)
            .filter(Double::isFinite)
            .toArray();
    if (words.length != 6 || terms.length != 6 || terms[0] * terms[3] == terms[1] * terms[2]) {
      throw new BadFileException(
          world.get(), "is not a world file of six numbers", "georeference the image again");
    }
    var toWorld = new AffineTransform(terms);
    toWorld.translate(-0.5, -0.5); // A world file gives the centre of the first pixel.
    return Optional.of(toWorld);
  }

  GdalXml gdalXml() throws IOException {
    Optional<Path> file = auxiliary();
    return file.isPresent() ? GdalXml.read(file.get()) : GdalXml.NONE;
  }

  Optional<Path> mask() {
    return find(name, "msk");
  }

  private Optional<Path> system() {
    return find(stem, "prj");
  }

  private Optional<Path> auxiliary() {
    return find(name, "aux.xml");
  }

  private Optional<Path> world() {
    String type = name.substring(Math.min(name.length(), stem.length() + 1));
    return type.isEmpty() || type.equalsIgnoreCase("asc")
        ? Optional.empty()
        : find(stem, type.charAt(0) + type.substring(type.length() - 1) + "w", type + "w", "wld");
  }

  private Optional<Path> find(String start, String... extensions) {
    return Arrays.stream(extensions)
        .flatMap(end -> Stream.of(end.toLowerCase(Locale.ROOT), end.toUpperCase(Locale.ROOT)))
        .map(end -> raster.resolveSibling(start + "." + end))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
