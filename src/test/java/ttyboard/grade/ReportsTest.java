package ttyboard.grade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import ttyboard.script.Script;
import ttyboard.script.TestSection;

class ReportsTest {
  private static final List<TestSection> TESTS =
      Script.parseForMarking(
              "test \"=a\" 1.5\nexpect leds 1\ntest \"points\"\nexpect leds 2",
              "s",
              Path.of(""),
              Path.of(""))
          .tests();

  private static Marks failing(String name, String reason) {
    return new Marks(
        new Submission(name, Path.of("x")),
        List.of(
            new Marks.TestResult(TESTS.get(0), null), new Marks.TestResult(TESTS.get(1), reason)),
        null);
  }

  @Test
  void theCsvHoldsOnlyText() {
    List<Marks> marks =
        List.of(
            failing("=1+1", "a, \"b\"\nhint"),
            failing("李;@x", " -2\033[2J"),
            Marks.notMarked(new Submission("+c", Path.of("c")), "why"));
    assertThat(MarksCsv.of(TESTS, marks).split("\r\n"))
        .containsExactly(
            "submission,points,of,'=a,points (test),reason",
            "'=1+1,1.5,2.5,1.5,0,\"a, \"\"b\"\"\"",
            "李;'@x,1.5,2.5,1.5,0,' -2\\e[2J",
            "'+c,,2.5,,,not marked: why");
  }

  @Test
  void theXmlIsWellFormedWhateverTheText() throws Exception {
    String text =
        JunitXml.of(
            TESTS,
            List.of(
                failing("<a&\"\n", "]]>\0" + (char) 0xffff + (char) 0xd800 + "\nhint"),
                Marks.notMarked(new Submission("b", Path.of("b")), "why")));
    Document document =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
    assertThat(
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "concat(/testsuites/@tests, /testsuites/@failures, count(//testsuite[2]/testcase/skipped), //testsuite/@name, //testcase[2]/failure)",
                    document))
        .isEqualTo("412<a&\"\\n]]>\\x00?\\ud800\nhint");
  }
}
