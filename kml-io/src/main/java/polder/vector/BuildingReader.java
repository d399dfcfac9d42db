package polder.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.internal.Building;

/** Reads a register of buildings. A Shapefile cuts the names of fields to ten letters. */
final class BuildingReader {
  private static final List<String> USE =
      List.of("gebruiksdoel", "gebruiksdo", "use", "usage", "function", "building");
  private static final List<String> STATUS = List.of("pandstatus", "status");
  private static final List<String> ID = List.of("identificatie", "identifica");

  /** The BAG's history has a record for each version of a building; all but the last have ended. */
  private static final List<String> ENDED =
      List.of("einddatumtijdvakgeldigheid", "eindgeldigheid", "einddatumt", "eindgeldig");

  private static final Pattern DATE = Pattern.compile("(19|20)\\d\\d.*|.*[-/](19|20)\\d\\d");
  private static final Pattern NEVER_BUILT = Pattern.compile("niet gerealiseerd|ten onrechte");
  private static final Pattern DEMOLISHED = Pattern.compile("gesloopt|demolished");
  private static final Pattern PLANNED = Pattern.compile("bouwvergunning|planned|proposed");

  private final Path file;
  private final String yearField;
  private final Years years;
  private final Import.Target target;
  private final List<Building> found = new ArrayList<>();

  BuildingReader(Path file, String yearField, Import.Target target) {
    this.file = file;
    this.yearField = yearField;
    this.target = target;
    years = new Years(yearField);
  }

  List<Building> read(Consumer<String> notes) throws IOException {
    Contents contents = Contents.read(file);
    try {
      for (Map.Entry<String, List<Feature>> entry : contents.features.entrySet()) {
        var extent = new Envelope();
        entry
            .getValue()
            .forEach(each -> extent.expandToInclude(each.geometry().getEnvelopeInternal()));
        UnaryOperator<Geometry> move =
            Importer.toProject(
                file, entry.getKey(), extent, target.place(), target.area(), contents.notes);
        entry.getValue().forEach(feature -> add(feature, move, contents));
      }
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file,
          "cannot be placed: " + e.getMessage(),
          "save it in WGS 84 or in the project's system",
          e);
    }
    check(contents);
    contents.notes.forEach(notes);
    contents.reasons().forEach(reason -> notes.accept("Skipped " + reason + "."));
    long outside = found.stream().filter(building -> !isOnCloud(building)).count();
    if (outside > 0) {
      notes.accept(outside + " of " + found.size() + " buildings lie outside the cloud.");
    }
    return found;
  }

  private boolean isOnCloud(Building building) {
    return building.parts().stream()
        .anyMatch(part -> part.getEnvelopeInternal().intersects(target.area()));
  }

  private void check(Contents contents) throws BadFileException {
    if (found.isEmpty()) {
      throw new BadFileException(
          file,
          "holds no buildings"
              + (contents.skipped() == 0
                  ? ""
                  : " (skipped: " + String.join("; ", contents.reasons()) + ")"),
          "choose a file with their footprints as polygons");
    }
    if (found.stream().noneMatch(this::isOnCloud)) {
      throw new BadFileException(
          file, "has no building on the cloud", "check its area and its coordinate system");
    }
    if (!yearField.isEmpty() && found.stream().allMatch(building -> building.built() == null)) {
      throw new BadFileException(
          file,
          "has no years in a field \"" + yearField + "\"",
          "name the field with the year of construction");
    }
  }

  private void add(Feature feature, UnaryOperator<Geometry> move, Contents contents) {
    String status = first(feature, STATUS).toLowerCase(Locale.ROOT);
    List<Polygon> parts =
        Shapes.parts(feature.geometry()).stream()
            .map(move)
            .filter(part -> part instanceof Polygon && !part.isEmpty())
            .map(Polygon.class::cast)
            .toList();
    if (parts.isEmpty()) {
      contents.skip("feature without a footprint");
    } else if (NEVER_BUILT.matcher(status).find()) {
      contents.skip("building that was never built");
    } else if (DATE.matcher(first(feature, ENDED)).matches()) {
      contents.skip("earlier version of a building");
    } else {
      Integer built = known(years.built(feature));
      found.add(
          new Building(
              id(feature, parts, built),
              parts,
              built,
              known(years.demolished(feature)),
              first(feature, USE),
              DEMOLISHED.matcher(status).find()
                  ? Building.Status.DEMOLISHED
                  : PLANNED.matcher(status).find()
                      ? Building.Status.PLANNED
                      : Building.Status.STANDING));
    }
  }

  /** The same whenever the same building is read, so that a second import replaces the first. */
  private static String id(Feature feature, List<Polygon> parts, @Nullable Integer built) {
    String own = first(feature, ID);
    // A number that went through floating point has lost its last digits.
    return own.matches("\\d{15,16}")
        ? own
        : UUID.nameUUIDFromBytes((parts + " " + built).getBytes(UTF_8)).toString();
  }

  /** Registers write 0 or 9999 for a year that they do not know. */
  private static @Nullable Integer known(@Nullable Integer year) {
    return year == null || Set.of(Shape.FIRST_YEAR, Shape.LAST_YEAR).contains(year) ? null : year;
  }

  private static String first(Feature feature, List<String> fields) {
    return fields.stream()
        .map(field -> feature.properties().getOrDefault(field, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }
}
