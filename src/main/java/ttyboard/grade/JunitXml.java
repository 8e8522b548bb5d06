package ttyboard.grade;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import ttyboard.format.text.SafeText;
import ttyboard.script.TestSection;

/** The marks as build servers read them: a suite for each submission, and a case for each test. */
public final class JunitXml {
  private final XMLStreamWriter xml;
  private final List<TestSection> tests;
  private int depth;

  private JunitXml(XMLStreamWriter xml, List<TestSection> tests) {
    this.xml = xml;
    this.tests = tests;
  }

  public static String of(List<TestSection> tests, List<Marks> all) {
    StringWriter text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), tests)
          .document(all);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void document(List<Marks> all) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("testsuites");
    counts(all);
    for (Marks marks : all) {
      suite(marks);
    }
    close();
    xml.close();
  }

  private void suite(Marks marks) throws XMLStreamException {
    open("testsuite");
    attribute("name", marks.submission().name());
    counts(List.of(marks));
    open("properties");
    if (marks.unmarked() == null) {
      property("points", marks.points());
    }
    property("of", TestSection.total(tests));
    close();
    for (int i = 0; i < tests.size(); i++) {
      String problem = marks.unmarked() != null ? marks.reason() : marks.results().get(i).failure();
      if (problem == null) {
        empty("testcase");
      } else {
        open("testcase");
      }
      attribute("classname", marks.submission().name());
      attribute("name", tests.get(i).name());
      if (problem != null) {
        open(marks.unmarked() != null ? "skipped" : "failure");
        attribute("message", Marks.headline(problem));
        xml.writeCharacters(legal(SafeText.lines(problem)));
        xml.writeEndElement();
        depth--;
        close();
      }
    }
    close();
  }

  private void counts(List<Marks> some) throws XMLStreamException {
    attribute("tests", some.size() * tests.size());
    attribute(
        "failures",
        some.stream()
            .flatMap(marks -> marks.results().stream())
            .filter(result -> result.failure() != null)
            .count());
    attribute("errors", 0);
    attribute(
        "skipped", some.stream().filter(marks -> marks.unmarked() != null).count() * tests.size());
  }

  private void property(String name, BigDecimal points) throws XMLStreamException {
    empty("property");
    attribute("name", name);
    attribute("value", TestSection.format(points));
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, legal(SafeText.line(value.toString())));
  }

  /** Besides controls and lone surrogates, XML cannot hold these two. */
  private static String legal(String safe) {
    return safe.replace((char) 0xfffe, '?').replace((char) 0xffff, '?');
  }

  private void open(String element) throws XMLStreamException {
    newLine();
    xml.writeStartElement(element);
    depth++;
  }

  private void empty(String element) throws XMLStreamException {
    newLine();
    xml.writeEmptyElement(element);
  }

  private void close() throws XMLStreamException {
    depth--;
    newLine();
    xml.writeEndElement();
  }

  private void newLine() throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
  }
}
