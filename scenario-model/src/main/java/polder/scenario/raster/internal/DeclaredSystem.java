package polder.scenario.raster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.gce.geotiff.GeoTiffReader;
import polder.scenario.geo.internal.HeightUnit;
import polder.scenario.geo.internal.HorizontalSystem;

/**
 * A raster's coordinate system, from the first of its .aux.xml file, its keys and its .prj file
 * that gives one. Asking may open the EPSG database.
 */
final class DeclaredSystem {
  /** In well-known text, the unit of the axes comes last. */
  private static final Pattern LAST_UNIT =
      Pattern.compile(
          "(?is)^(?:LOCAL_CS|ENGCRS|PROJCS|PROJCRS).*UNIT\\s*\\[[^,]*,\\s*(\\d+\\.?\\d*(?:E[-+]?\\d+)?)");

  /** ArcInfo's older .prj files have a keyword and a value on each line. */
  private static final Pattern ARC_INFO_Z_UNIT = Pattern.compile("(?im)^Zunits\\s+(\\w+)");

  private static final Pattern ARC_INFO_UNIT = Pattern.compile("(?im)^Units\\s+(\\w+)");

  private final Path file;
  private final KeyedSystem keyed;

  /** The text of the side file that counts, or empty if the keys do. */
  private final String text;

  private final String citedText;

  DeclaredSystem(Path file, GeoKeys keys, GdalXml auxiliary, SideFiles sides) throws IOException {
    this.file = file;
    keyed = new KeyedSystem(keys);
    citedText = keys.wkt();
    text =
        !auxiliary.system().isEmpty() || keyed.isGiven() ? auxiliary.system() : sides.systemText();
  }

  /** Empty if there is none, if it is a local one, or if it is unknown. */
  Optional<HorizontalSystem> system() {
    try {
      if (!text.isEmpty()) {
        return Optional.of(HorizontalSystem.parse(text));
      }
      return keyed.isGiven() ? keyed.system().or(this::byGeoTools) : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** GeoTools knows rarer projections, but ignores the datum shift in the keys. */
  private Optional<HorizontalSystem> byGeoTools() {
    try {
      var reader = new GeoTiffReader(file.toFile());
      try {
        return Optional.of(HorizontalSystem.of(reader.getCoordinateReferenceSystem()));
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  /** Whether it says that positions are in degrees, even if its system is unknown. */
  boolean isGeographic() {
    return text.isEmpty()
        ? keyed.isGiven() && keyed.isGeographic()
        : text.matches("(?is)(GEOGC|GEOGRAPHICCRS|Projection\\s+GEOGRAPHIC).*");
  }

  /** The metres in a unit of x and y as far as that is told apart from the system, or 0. */
  double horizontalUnit() {
    Matcher sized = LAST_UNIT.matcher(text.split("(?i)\\bVERT", 2)[0]);
    double unit = sized.find() ? Decimal.parse(sized.group(1)) : arcInfoUnit(ARC_INFO_UNIT);
    return unit != 0 ? unit : keyed.horizontalUnit();
  }

  /** The metres in a unit of height, or 0 if it does not say. */
  double verticalUnit() {
    double unit = HeightUnit.of(text).orElse(arcInfoUnit(ARC_INFO_Z_UNIT));
    unit = unit != 0 ? unit : keyed.verticalUnit();
    return unit != 0 ? unit : HeightUnit.of(citedText).orElse(0);
  }

  private double arcInfoUnit(Pattern line) {
    Matcher named = line.matcher(text);
    return named.find() ? LengthUnit.named(named.group(1)).map(unit -> unit.metres).orElse(0.0) : 0;
  }
}
