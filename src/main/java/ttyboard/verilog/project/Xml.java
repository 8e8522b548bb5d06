package ttyboard.verilog.project;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import ttyboard.format.BadInputException;

/** An element of one of Vivado's XML files. Names are without their namespace. */
public record Xml(
    String name, Map<String, String> attributes, StringBuilder text, List<Xml> children) {

  /** The document, as an element that holds the root. */
  public static Xml parse(String text, Path file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Deque<Xml> open = new ArrayDeque<>(List.of(empty("")));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.strip()));
      while (reader.hasNext()) {
        reader.next();
        if (reader.isStartElement()) {
          Xml element = empty(reader.getLocalName());
          for (int i = 0; i < reader.getAttributeCount(); i++) {
            element.attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
          }
          open.element().children.add(element);
          open.push(element);
        } else if (reader.isEndElement()) {
          open.pop();
        } else if (reader.isCharacters() && !reader.isWhiteSpace()) {
          open.element().text.append(reader.getText());
        }
      }
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
      throw BadInputException.at(file, line, "is damaged: this is not well-formed XML");
    }
    return open.element();
  }

  private static Xml empty(String name) {
    return new Xml(name, new HashMap<>(), new StringBuilder(), new ArrayList<>());
  }

  public String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** The elements of this name at any depth below, level by level. */
  public List<Xml> all(String wanted) {
    List<Xml> found = new ArrayList<>();
    Deque<Xml> queue = new ArrayDeque<>(children);
    while (!queue.isEmpty()) {
      Xml element = queue.remove();
      if (element.name.equals(wanted)) {
        found.add(element);
      }
      queue.addAll(element.children);
    }
    return found;
  }
}
