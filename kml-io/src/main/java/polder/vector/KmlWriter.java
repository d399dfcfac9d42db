package polder.vector;

import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import polder.scenario.Layer;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/** Writes layers as KML, a folder for each. */
final class KmlWriter {
  private static final Pattern NOT_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF\\p{Cs}]");

  private final XMLStreamWriter xml;

  private KmlWriter(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static void write(Scenario scenario, List<ShapeExport.Placed> layers, OutputStream output)
      throws IOException {
    try {
      XMLStreamWriter xml = new WstxOutputFactory().createXMLStreamWriter(output, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("kml");
      xml.writeDefaultNamespace("http://www.opengis.net/kml/2.2");
      xml.writeNamespace("gx", "http://www.google.com/kml/ext/2.2");
      var writer = new KmlWriter(xml).open("Document").text("name", scenario.name());
      for (int i = 0; i < layers.size(); i++) {
        writer.style("layer" + i, layers.get(i).layer().operation().shownColour());
      }
      for (int i = 0; i < layers.size(); i++) {
        writer.folder("#layer" + i, layers.get(i));
      }
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private KmlWriter open(String name) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(name);
    return this;
  }

  private KmlWriter close() throws XMLStreamException {
    xml.writeEndElement();
    return this;
  }

  private KmlWriter text(String name, String text) throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(NOT_XML.matcher(text).replaceAll(""));
    return close();
  }

  private KmlWriter data(String name, @Nullable Object value) throws XMLStreamException {
    if (value != null) {
      open("Data").xml.writeAttribute("name", name);
      text("value", value.toString()).close();
    }
    return this;
  }

  private static String hex(int argb) {
    return String.format(Locale.ROOT, "%08x", KmlStyles.swapped(argb));
  }

  private void style(String id, int argb) throws XMLStreamException {
    open("Style").xml.writeAttribute("id", id);
    open("IconStyle").text("color", hex(argb)).close();
    open("LineStyle").text("color", hex(argb | 0xFF00_0000)).text("width", "3").close();
    open("PolyStyle").text("color", hex(argb)).close().close();
  }

  private void folder(String style, ShapeExport.Placed placed) throws XMLStreamException {
    Layer layer = placed.layer();
    open("Folder").text("name", layer.name()).text("visibility", layer.enabled() ? "1" : "0");
    open("ExtendedData").data(Feature.LAYER, placed.tag()).close();
    if (placed.image() != null && layer.operation().imageOpacity().isPresent()) {
      Coordinate[] corners = placed.image().outline().getCoordinates();
      open("GroundOverlay")
          .text("name", layer.name())
          .text(
              "color",
              hex(
                  ((int) Math.round(255 * layer.operation().imageOpacity().orElseThrow()) << 24)
                      | 0xFF_FFFF));
      open("Icon").text("href", placed.image().file().toString().replace('\\', '/')).close();
      open("gx:LatLonQuad")
          .coordinates(corners[3], corners[2], corners[1], corners[0])
          .close()
          .close();
    }
    for (Shape shape : placed.shapes()) {
      open("Placemark").text("name", shape.name()).text("styleUrl", style);
      open("ExtendedData")
          .data("built", shape.built())
          .data("demolished", shape.demolished())
          .close();
      geometry(shape.geometry()).close();
    }
    close();
  }

  private KmlWriter geometry(Geometry geometry) throws XMLStreamException {
    if (geometry instanceof Point) {
      return open("Point").coordinates(geometry.getCoordinates()).close();
    }
    if (geometry instanceof LineString) {
      return open("LineString")
          .text("tessellate", "1")
          .coordinates(geometry.getCoordinates())
          .close();
    }
    open("Polygon");
    List<LineString> rings = Shapes.rings(geometry);
    for (int i = 0; i < rings.size(); i++) {
      open(i == 0 ? "outerBoundaryIs" : "innerBoundaryIs")
          .open("LinearRing")
          .coordinates(rings.get(i).getCoordinates())
          .close()
          .close();
    }
    return close();
  }

  private KmlWriter coordinates(Coordinate... corners) throws XMLStreamException {
    return text(
        "coordinates",
        Arrays.stream(corners)
            .map(corner -> String.format(Locale.ROOT, "%.10f,%.10f", corner.x, corner.y))
            .collect(Collectors.joining(" ")));
  }
}
