package ttyboard;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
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
      Map.of(
          "cli",
              List.of(
                  "tui", "script", "design", "verilog", "board", "logic", "riscv", "format",
                  "signal"),
          "tui", List.of("script", "board", "format", "signal"),
          "script", List.of("board", "format", "signal"),
          "design", List.of("logic", "riscv", "format", "signal"),
          "verilog", List.of("format", "signal"),
          "board", List.of("signal"),
          "logic", List.of("format", "signal"),
          "riscv", List.of(),
          "format", List.of(),
          "signal", List.of());

  @Test
  void importsPointDownOnly() {
    MAY_USE.forEach(
        (room, allowed) ->
            noClasses()
                .that()
                .resideInAPackage(tree(room))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    MAY_USE.keySet().stream()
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
  void staticFieldsAreFinal() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  private static String tree(String room) {
    return "ttyboard." + room + "..";
  }
}
