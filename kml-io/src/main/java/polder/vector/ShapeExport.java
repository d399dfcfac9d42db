package polder.vector;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.file.AtomicFile;
import polder.scenario.file.FileNames;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;
import polder.scenario.geo.Crs;

/**
 * Writes a scenario's layers as KML, KMZ or GeoJSON, in WGS 84, so that they come back as the same
 * layers.
 */
public final class ShapeExport {
  /**
   * A layer with its shapes moved to the export's coordinates.
   *
   * @param image its image there too, under its name in the export
   */
  record Placed(Layer layer, List<Shape> shapes, @Nullable Picture image) {
    String tag() {
      return LayerTag.write(layer, image);
    }
  }

  private ShapeExport() {}

  public static boolean canWrite(Path file) {
    return Set.of("kml", "kmz", "geojson").contains(Contents.extension(file));
  }

  /**
   * Images go into a KMZ, or into a folder beside the file. GeoJSON from a cloud with no coordinate
   * system keeps its coordinates.
   */
  public static void write(Scenario scenario, Georeference place, Path file) throws IOException {
    String type = Contents.extension(file);
    if (place.isLocal() && !type.equals("geojson")) {
      throw new BadFileException(
          file,
          "cannot be written, as KML needs a coordinate system and the cloud has none",
          "export GeoJSON instead");
    }
    UnaryOperator<Geometry> move =
        place.isLocal() ? geometry -> geometry : Crs.parse(place.crs()).to(Crs.parse(Crs.WGS84));
    String folder = type.equals("kmz") ? "files" : FileNames.stem(file) + "_files";
    Map<String, Path> images = new LinkedHashMap<>();
    List<Placed> layers = new ArrayList<>();
    for (Layer layer : scenario.layers()) {
      Picture picture = layer.operation().picture();
      Picture image = null;
      if (picture != null) {
        String name = folder + "/" + images.size() + "." + Contents.extension(picture.file());
        images.put(name, picture.file());
        image = Picture.on(Path.of(name), moved(picture.outline(), move, file));
      }
      List<Shape> shapes = new ArrayList<>();
      for (Shape shape : layer.shapes()) {
        shapes.add(shape.withGeometry(moved(shape.geometry(), move, file)));
      }
      layers.add(new Placed(layer, shapes, image));
    }
    AtomicFile.write(
        file,
        temporary -> {
          try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(temporary))) {
            switch (type) {
              case "kmz" -> writeArchive(scenario, layers, images, output);
              case "kml" -> KmlWriter.write(scenario, layers, output);
              default -> writeGeoJson(layers, output);
            }
          }
          for (Map.Entry<String, Path> image :
              type.equals("kmz") ? Set.<Map.Entry<String, Path>>of() : images.entrySet()) {
            AtomicFile.write(
                file.resolveSibling(image.getKey()), copy -> Files.copy(image.getValue(), copy));
          }
        });
  }

  private static Geometry moved(Geometry geometry, UnaryOperator<Geometry> move, Path file)
      throws BadFileException {
    Geometry moved = move.apply(geometry);
    if (moved.isEmpty()) {
      throw new BadFileException(
          file, "cannot be written, as a shape lies off the earth", "delete that shape");
    }
    return moved;
  }

  private static void writeArchive(
      Scenario scenario, List<Placed> layers, Map<String, Path> images, OutputStream output)
      throws IOException {
    try (var zip = new ZipOutputStream(output)) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      KmlWriter.write(scenario, layers, zip);
      for (Map.Entry<String, Path> image : images.entrySet()) {
        zip.putNextEntry(new ZipEntry(image.getKey()));
        Files.copy(image.getValue(), zip);
      }
    }
  }

  private static void writeGeoJson(List<Placed> layers, OutputStream output) throws IOException {
    try (JsonGenerator json = Json.MAPPER.createGenerator(output).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      json.writeArrayFieldStart("features");
      for (Placed placed : layers) {
        Operation operation = placed.layer().operation();
        int colour = operation.shownColour();
        String hex = String.format(Locale.ROOT, "#%06x", colour & 0xFF_FFFF);
        ObjectNode shared =
            Json.MAPPER
                .createObjectNode()
                .put("layer", placed.layer().name())
                .put("operation", operation.kind().label())
                .put("fill", hex)
                .put("fill-opacity", Math.round((colour >>> 24) / 2.55) / 100.0)
                .put("stroke", hex)
                .put(Feature.LAYER, placed.tag());
        for (Shape shape : placed.shapes()) {
          json.writeStartObject();
          json.writeStringField("type", "Feature");
          json.writeObjectField(
              "properties",
              shared
                  .put("name", shape.name())
                  .put("built", shape.built())
                  .put("demolished", shape.demolished()));
          json.writeFieldName("geometry");
          GeometryJson.write(json, shape.geometry());
          json.writeEndObject();
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }
}
