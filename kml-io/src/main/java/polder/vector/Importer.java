package polder.vector;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.AtomicFile;
import polder.scenario.file.FileNames;
import polder.scenario.geo.Crs;
import polder.scenario.geo.Pixels;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.geo.internal.Reprojection;
import polder.scenario.operation.internal.Field;
import polder.scenario.operation.internal.OperationType;

/** Turns the contents of one file into layers. */
final class Importer {
  /** Up to this many features each get a layer of their own; more are gathered by their look. */
  private static final int FEW = 40;

  private static final Envelope DEGREES = new Envelope(-180, 360, -90, 90);

  private final Path file;
  private final @Nullable Operation as;
  private final String yearField;
  private final Years years;
  private final String stem;
  private final Import.Target target;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<Object, Optional<Layer>> layers = new LinkedHashMap<>();
  private final Map<Object, List<Shape>> shapes = new HashMap<>();

  private int hidden;

  Importer(Layer.Link source, Import.Target target) {
    file = source.file();
    as = source.as();
    stem = FileNames.stem(file);
    yearField = source.yearField();
    years = new Years(yearField);
    this.target = target;
  }

  Import run() throws IOException {
    if (MapImage.isImage(file)) {
      return finish(List.of(imageLayer()), new Contents(file));
    }
    Contents contents = Contents.read(file);
    List<Feature> all = contents.features.values().stream().flatMap(List::stream).toList();
    boolean dated = all.stream().anyMatch(feature -> years.built(feature) != null);
    if (!yearField.isEmpty() && !dated) {
      throw new BadFileException(
          file,
          "has no years in a field \"" + yearField + "\"",
          "choose one of "
              + all.stream()
                  .flatMap(feature -> feature.properties().keySet().stream())
                  .distinct()
                  .sorted()
                  .limit(30)
                  .toList());
    }
    List<Layer> found = new ArrayList<>();
    for (Contents.Overlay overlay : contents.overlays) {
      overlayLayer(overlay, contents).ifPresent(found::add);
    }
    var structures = new ThreeDiStructures(contents, as);
    boolean schematised = structures.arePresent();
    if (!schematised && as != null && as.carriesWater() && all.size() > 1) {
      notes.add("All got the same settings, as sizes are read only from a 3Di schematisation.");
    }
    for (Map.Entry<String, List<Feature>> entry : contents.features.entrySet()) {
      var extent = new Envelope();
      entry
          .getValue()
          .forEach(feature -> extent.expandToInclude(feature.geometry().getEnvelopeInternal()));
      UnaryOperator<Geometry> move = toProject(entry.getKey(), extent);
      if (schematised) {
        addAll(structures.among(entry.getValue()), move, contents);
      } else {
        for (Feature feature : entry.getValue()) {
          add(feature, as, move, contents, dated, as == null && !dated && all.size() <= FEW);
        }
      }
    }
    layers.forEach(
        (key, layer) ->
            layer.ifPresent(empty -> found.add(empty.withShapes(requireNonNull(shapes.get(key))))));
    return finish(found, contents);
  }

  private Import finish(List<Layer> found, Contents contents) throws BadFileException {
    if (found.isEmpty()) {
      throw new BadFileException(
          file,
          "holds nothing that Polder can use"
              + (contents.skipped() == 0
                  ? ""
                  : " (skipped: " + String.join("; ", contents.reasons()) + ")")
              + (contents.notes.isEmpty() ? "" : " (" + String.join(" ", contents.notes) + ")"),
          "choose a file with polygons, lines, markers or images in it");
    }
    notes.addAll(contents.notes);
    if (hidden > 0) {
      notes.add("Hidden in the file, and so switched off: " + hidden + " of the shapes.");
    }
    contents.reasons().forEach(reason -> notes.add("Skipped " + reason + "."));
    List<Shape> all = found.stream().flatMap(layer -> layer.shapes().stream()).toList();
    long outside =
        all.stream()
            .filter(shape -> !shape.geometry().getEnvelopeInternal().intersects(target.area()))
            .count();
    if (outside > 0) {
      notes.add(outside + " of " + all.size() + " shapes lie outside the cloud.");
    }
    long undated =
        found.stream()
            .filter(layer -> layer.operation().takesAway())
            .flatMap(layer -> layer.shapes().stream())
            .filter(shape -> shape.built() == null)
            .count();
    if (undated > 0 && all.stream().anyMatch(shape -> shape.built() != null)) {
      notes.add(undated + " shapes have no year, and apply in every year.");
    }
    return new Import(found, List.copyOf(notes));
  }

  private UnaryOperator<Geometry> toProject(String declared, Envelope extent)
      throws BadFileException {
    return toProject(file, declared, extent, target.place(), target.area(), notes);
  }

  /** From the system that a file declares for shapes in an extent, if any, to the project's. */
  static UnaryOperator<Geometry> toProject(
      Path file,
      String declared,
      Envelope extent,
      Georeference place,
      Envelope area,
      Set<String> notes)
      throws BadFileException {
    boolean looksLikeDegrees =
        DEGREES.covers(extent) && (!extent.intersects(area) || place.metresPerY() > 1000);
    String crs =
        !declared.isEmpty() ? declared : looksLikeDegrees && !place.isLocal() ? Crs.WGS84 : "";
    if (crs.isEmpty() || (place.isLocal() && extent.intersects(area))) {
      notes.add("The coordinates were taken to be in the project's own system.");
      return geometry -> geometry;
    }
    if (place.isLocal()) {
      throw new BadFileException(
          file,
          "cannot be placed, as the cloud has no coordinate system",
          "make the project with \"polder new --crs\"");
    }
    boolean same =
        crs.equals(place.crs())
            || (place.crs().startsWith("EPSG:")
                && crs.endsWith("EPSG::" + place.crs().substring("EPSG:".length())));
    if (same) {
      return geometry -> geometry;
    }
    Crs from = Crs.parse(crs);
    Crs to = Crs.parse(place.crs());
    Reprojection.warning(
            new HorizontalSystem(from.text(), from.system()),
            new HorizontalSystem(to.text(), to.system()))
        .ifPresent(notes::add);
    return from.to(to);
  }

  private void addAll(
      List<ThreeDiStructures.Structure> found, UnaryOperator<Geometry> move, Contents contents)
      throws IOException {
    for (ThreeDiStructures.Structure each : found) {
      add(each.feature(), each.operation(), move, contents, false, found.size() <= FEW);
    }
    if (as != null && !as.cutsGround() && !as.equals(OperationType.of(as.kind()).usual())) {
      notes.add("Where the file has sizes and levels of its own, those were used.");
    }
  }

  private void add(
      Feature feature,
      @Nullable Operation wanted,
      UnaryOperator<Geometry> move,
      Contents contents,
      boolean dated,
      boolean separately)
      throws IOException {
    String tag = wanted == null ? feature.properties().get(Feature.LAYER) : null;
    if (tag != null && !layers.containsKey(tag)) {
      layers.put(tag, tagged(tag, move, contents));
    }
    for (Geometry part : Shapes.parts(feature.geometry())) {
      Operation operation = operationFor(feature, wanted, part, dated);
      Geometry moved = move.apply(part);
      if (moved.isEmpty()) {
        contents.skip("too far from the project's coordinate system");
      } else if (tag == null && !operation.kind().accepts(part)) {
        contents.skip(
            List.of("marker", "line", "polygon").get(part.getDimension())
                + ", which cannot be used as "
                + operation.kind().label());
      } else {
        Object key =
            tag != null
                ? tag
                : List.of(separately ? feature : feature.folder(), operation, feature.hidden());
        String name =
            separately && !feature.name().isEmpty()
                ? feature.name()
                : separately || feature.folder().isEmpty() ? stem : feature.folder();
        hidden += tag == null && feature.hidden() ? 1 : 0;
        layers.computeIfAbsent(
            key,
            unused ->
                Optional.of(
                    Layer.of(
                            feature.hidden() && !separately ? name + " (hidden)" : name,
                            operation,
                            List.of())
                        .withEnabled(!feature.hidden())
                        .withGroup(separately ? feature.folder() : "")));
        shapes
            .computeIfAbsent(key, unused -> new ArrayList<>())
            .add(new Shape(moved, feature.name(), years.built(feature), years.demolished(feature)));
      }
    }
    if (tag != null) {
      shapes.putIfAbsent(tag, new ArrayList<>());
    }
  }

  /**
   * What was asked for, in the feature's own colour; else what suits its kind. Dated footprints are
   * for going back in time.
   */
  private static Operation operationFor(
      Feature feature, @Nullable Operation wanted, Geometry part, boolean dated) {
    Operation operation =
        wanted != null
            ? wanted
            : part.getDimension() == 0
                ? Operation.Marker.DEFAULT
                : part.getDimension() == 1
                    ? Operation.Route.DEFAULT
                    : dated ? Operation.Remove.DEFAULT : Operation.Colour.DEFAULT;
    Integer colour = feature.paint().of(part);
    return colour == null ? operation : OperationType.inColour(operation, colour);
  }

  private Optional<Layer> tagged(String tag, UnaryOperator<Geometry> move, Contents contents)
      throws IOException {
    Optional<Layer> layer = LayerTag.read(tag);
    if (layer.isEmpty()) {
      contents.skip("layer with a damaged description");
    }
    Picture picture = layer.map(found -> found.operation().picture()).orElse(null);
    return picture == null
        ? layer
        : extract(LayerTag.nameOf(picture), move.apply(picture.outline()), contents)
            .map(
                placed ->
                    layer
                        .orElseThrow()
                        .withOperation(layer.orElseThrow().operation().withPicture(placed)));
  }

  private Optional<Layer> overlayLayer(Contents.Overlay overlay, Contents contents)
      throws IOException {
    if (as != null) {
      contents.skip("image, which cannot be used as " + as.kind().label());
      return Optional.empty();
    }
    hidden += overlay.hidden() ? 1 : 0;
    return extract(
            overlay.image(),
            toProject(Crs.WGS84, overlay.outline().getEnvelopeInternal()).apply(overlay.outline()),
            contents)
        .map(
            picture ->
                Layer.of(
                        overlay.name().isEmpty() ? stem : overlay.name(),
                        new Operation.Texture(picture, overlay.opacity()),
                        List.of(Shape.of(picture.outline())))
                    .withEnabled(!overlay.hidden())
                    .withGroup(overlay.folder()));
  }

  /** Copies an image out, under a name made from its content. */
  private Optional<Picture> extract(String reference, Geometry outline, Contents contents)
      throws IOException {
    boolean remote = reference.matches("(?is)[a-z][a-z0-9+.-]+:.*|[/\\\\]{2}.*");
    Optional<byte[]> bytes = remote ? Optional.empty() : contents.attachments.read(reference);
    if (!remote && bytes.isEmpty()) {
      bytes = contents.attachments.read(reference.replace("%20", " "));
    }
    if (bytes.isEmpty() || outline.getNumPoints() != 5) {
      contents.skip(
          remote
              ? "image on the network, which Polder never fetches"
              : bytes.isEmpty()
                  ? "image that is missing, or lies outside the file's folder or archive"
                  : "too far from the project's coordinate system");
      return Optional.empty();
    }
    byte[] image = bytes.get();
    Matcher type = Pattern.compile("(?i)\\.(png|jpe?g|gif|tiff?|bmp)$").matcher(reference);
    Path copy =
        target
            .imageFolder()
            .resolve(UUID.nameUUIDFromBytes(image) + (type.find() ? type.group() : ".img"));
    AtomicFile.write(copy, temporary -> Files.write(temporary, image));
    try {
      Pixels.size(copy);
    } catch (BadFileException e) {
      Files.delete(copy);
      contents.skip("image that is not a PNG, JPEG, GIF or TIFF");
      return Optional.empty();
    }
    return Optional.of(Picture.on(copy.toAbsolutePath(), outline));
  }

  private Layer imageLayer() throws IOException {
    MapImage image = MapImage.read(file);
    Geometry outline =
        toProject(image.crs(), image.outline().getEnvelopeInternal()).apply(image.outline());
    if (outline.isEmpty()) {
      throw new IllegalArgumentException("it lies too far from the project's coordinate system");
    }
    if (as != null && !OperationType.of(as.kind()).has(Field.Type.OPTIONAL_IMAGE)) {
      throw new BadFileException(
          file,
          "is an image, which cannot be used as " + as.kind().label(),
          "import it as it is, or as a displacement");
    }
    Picture picture = Picture.on(file.toAbsolutePath().normalize(), outline);
    Operation operation =
        as != null
            ? as.withPicture(picture)
            : image.holdsValues()
                ? new Operation.Displace(1, false, picture)
                : new Operation.Texture(picture, 1);
    return Layer.of(stem, operation, List.of(Shape.of(outline)));
  }
}
