package polder.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import polder.scenario.BadFileException;
import polder.scenario.file.TextFile;

/** An XML element, without namespace prefixes, which KML files often leave undeclared. */
final class Element {
  private static final int MAX_DEPTH = 200;
  private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([^\"']+)");

  final String name;
  final List<Element> children = new ArrayList<>(0);

  /** Its "id" or "name" attribute, or empty. */
  final String label;

  private final StringBuilder text = new StringBuilder(0);

  private Element(String name, String label) {
    this.name = name;
    this.label = label;
  }

  /** Document types are not read, and any entity but XML's own stands for nothing. */
  static Element parse(Path file, byte[] bytes) throws BadFileException {
    Matcher declared =
        ENCODING.matcher(new String(bytes, 0, Math.min(200, bytes.length), ISO_8859_1));
    String text =
        TextFile.decode(bytes, TextFile.legacyCharset(declared.find() ? declared.group(1) : ""))
            .strip();
    if (text.isEmpty()) {
      throw new BadFileException(file, "is empty", "save it again");
    }
    var factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(WstxInputProperties.P_LAZY_PARSING, false);
    factory.setProperty(
        WstxInputProperties.P_UNDECLARED_ENTITY_RESOLVER,
        (XMLResolver) (id, system, base, entity) -> "");
    try {
      return read(file, factory.createXMLStreamReader(new StringReader(text)));
    } catch (XMLStreamException e) {
      throw new BadFileException(
          file,
          "is not well-formed XML"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber())
              + " ("
              + String.valueOf(e.getMessage())
                  .lines()
                  .findFirst()
                  .orElse("")
                  .replaceFirst("\\.$", "")
              + ")",
          "mend it there, or save it again",
          e);
    }
  }

  private static Element read(Path file, XMLStreamReader reader)
      throws XMLStreamException, BadFileException {
    Deque<Element> open = new ArrayDeque<>(List.of(new Element("", "")));
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        String label =
            Objects.requireNonNullElse(
                reader.getAttributeValue(null, "name"),
                Objects.requireNonNullElse(reader.getAttributeValue(null, "id"), ""));
        var element =
            new Element(
                reader.getLocalName().substring(reader.getLocalName().indexOf(':') + 1), label);
        open.element().children.add(element);
        open.push(element);
        if (open.size() > MAX_DEPTH) {
          throw new BadFileException(
              file, "is nested more than " + MAX_DEPTH + " deep", "flatten its folders");
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        open.element().text.append(reader.getText());
      }
    }
    return open.element().children.get(0);
  }

  /** The elements reached by following names down from this one. */
  Stream<Element> all(String... path) {
    Stream<Element> found = Stream.of(this);
    for (String step : path) {
      found =
          found
              .flatMap(element -> element.children.stream())
              .filter(child -> child.name.equals(step));
    }
    return found;
  }

  /** The text of the first such element, or empty. */
  String text(String... path) {
    return all(path).findFirst().map(element -> element.text.toString().strip()).orElse("");
  }

  void visit(Consumer<Element> visitor) {
    visitor.accept(this);
    children.forEach(child -> child.visit(visitor));
  }
}
