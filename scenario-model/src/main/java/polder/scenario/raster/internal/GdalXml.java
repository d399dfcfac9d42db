package polder.scenario.raster.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import polder.scenario.BadFileException;
import polder.scenario.file.TextFile;

/**
 * What GDAL keeps in an .aux.xml file, which overrides the raster's own tags.
 *
 * @param system well-known text, or empty
 * @param bands counted from 0
 */
record GdalXml(String system, Optional<AffineTransform> toWorld, Map<Integer, Band> bands) {
  static final GdalXml NONE = new GdalXml("", Optional.empty(), Map.of());

  static GdalXml read(Path file) throws IOException {
    String text = TextFile.read(file);
    try {
      String system = "";
      Optional<AffineTransform> toWorld = Optional.empty();
      Map<Integer, Band> bands = new HashMap<>();
      for (Element element : topElements(text)) {
        switch (element.getTagName()) {
          case "SRS" -> system = element.getTextContent().strip();
          case "GeoTransform" -> toWorld = Optional.of(transform(element.getTextContent()));
          case "PAMRasterBand" -> {
            Map<String, String> items = new HashMap<>();
            for (Element item : children(element)) {
              items.put(item.getTagName().toLowerCase(Locale.ROOT), item.getTextContent());
            }
            bands.put(Integer.parseInt(element.getAttribute("band")) - 1, Band.of(items));
          }
          default -> {}
        }
      }
      return new GdalXml(system, toWorld, bands);
    } catch (IOException | RuntimeException e) {
      throw new BadFileException(
          file, "is damaged", "export its raster again, or delete this side file", e);
    }
  }

  private static AffineTransform transform(String text) {
    double[] terms =
        Arrays.stream(text.split(",")).map(String::strip).mapToDouble(Decimal::parse).toArray();
    return new AffineTransform(terms[1], terms[4], terms[2], terms[5], terms[0], terms[3]);
  }

  /** From the text of a TIFF's GDAL_METADATA tag: for each sample, its items by their role. */
  static Map<Integer, Map<String, String>> bandItems(String tag) throws IOException {
    Map<Integer, Map<String, String>> samples = new HashMap<>();
    if (!tag.contains("role=")) {
      return samples;
    }
    for (Element item : topElements(new String(tag.getBytes(ISO_8859_1), UTF_8))) {
      if (item.hasAttribute("sample") && item.hasAttribute("role")) {
        samples
            .computeIfAbsent(Integer.valueOf(item.getAttribute("sample")), key -> new HashMap<>())
            .put(item.getAttribute("role").toLowerCase(Locale.ROOT), item.getTextContent());
      }
    }
    return samples;
  }

  private static List<Element> topElements(String text) throws IOException {
    if (text.isBlank()) {
      return List.of();
    }
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "200");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // The default one prints.
      var source = new InputSource(new StringReader(text.strip()));
      return children(builder.parse(source).getDocumentElement());
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e);
    }
  }

  private static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }
}
