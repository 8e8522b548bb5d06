package ttyboard.verilog.compile;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssemblerTest {
  @ParameterizedTest
  @ValueSource(strings = {"ttyboard", "pom.xml"})
  void javaIsToldToKeepApartOnlyTheStepsOfLargeDesigns(String file) throws IOException {
    Matcher option =
        Pattern.compile("dontinline,([\\w*:]+)").matcher(Files.readString(Path.of(file)));
    assertTrue(option.find());
    String kept = option.group(1).replace("*", ".*");
    assertTrue(name(new Assembler(true).step("load", code -> {})).matches(kept));
    assertFalse(name(new Assembler(false).step("load", code -> {})).matches(kept));
    assertFalse(name(new Assembler(true).method("cell", "()J")).matches(kept));
  }

  private static String name(Assembler.Method method) {
    return method.owner() + "::" + method.name();
  }
}
