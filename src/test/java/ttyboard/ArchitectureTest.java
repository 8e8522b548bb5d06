package ttyboard;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("ttyboard");

  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          entry(
              "cli",
              List.of(
                  "tui", "grade", "run", "script", "design", "verilog", "board", "logic", "riscv",
                  "format", "signal")),
          entry("tui", List.of("run", "script", "board", "format", "signal")),
          entry("grade", List.of("run", "script", "verilog", "board", "format", "signal")),
          entry("run", List.of("script", "board", "format", "signal")),
          entry("script", List.of("board", "format", "signal")),
          entry("design", List.of("logic", "riscv", "format", "signal")),
          entry("verilog", List.of("format", "signal")),
          entry("board", List.of("signal")),
          entry("logic", List.of("format", "signal")),
          entry("build", List.of()),
          entry("riscv", List.of()),
          entry("format", List.of()),
          entry("signal", List.of()));

  /** The stages of the Verilog engine. All may use {@code source}, for places and errors. */
  private static final Map<String, List<String>> STAGES =
      Map.of(
          "verilog.syntax", List.of(),
          "verilog.rtl", List.of(),
          "verilog.elab", List.of("verilog.syntax", "verilog.rtl"),
          "verilog.netlist", List.of("verilog.rtl"),
          "verilog.synth", List.of("verilog.rtl", "verilog.netlist"),
          "verilog.compile", List.of("verilog.rtl", "verilog.netlist"));

  @Test
  void importsPointDownOnly() {
    assertOnly(MAY_USE);
  }

  @Test
  void aStageKnowsOnlyWhatItReadsAndWrites() {
    assertOnly(STAGES);
  }

  private static void assertOnly(Map<String, List<String>> mayUse) {
    mayUse.forEach(
        (room, allowed) ->
            noClasses()
                .that()
                .resideInAPackage(tree(room))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    mayUse.keySet().stream()
                        .filter(other -> !other.equals(room) && !allowed.contains(other))
                        .map(ArchitectureTest::tree)
                        .toArray(String[]::new))
                .allowEmptyShould(true)
                .check(PRODUCT));
  }

  @Test
  void everyClassHasARoom() {
    noClasses()
        .should()
        .resideOutsideOfPackages(
            MAY_USE.keySet().stream().map(ArchitectureTest::tree).toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void aNameStandsForOneClass() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getModifiers().contains(JavaModifier.SYNTHETIC))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void staticFieldsAreFinal() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  private static String tree(String room) {
    return "ttyboard." + room + "..";
  }
}
