package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Unit;

/** Tells what in a project is not Verilog, so that it can be refused by its name. */
public final class OtherLanguages {
  private static final Pattern ENTITY_WITH_PORTS =
      Pattern.compile("(?is)\\bentity\\s+(\\w+)\\s+is\\s+(?:generic|port)\\b");

  /** By the extension of the file that holds it. */
  private static final Map<String, String> DRAWN =
      Map.of(
          "bd",
          "a block design",
          "bdf",
          "a schematic",
          "sch",
          "a schematic",
          "qsys",
          "a Qsys system",
          "sopc",
          "an SOPC Builder system");

  private static final Pattern PROCESSOR =
      Pattern.compile("kind=\"(altera_nios2|intel_niosv|altera_hps)");
  private static final Pattern SDRAM_DATA =
      Pattern.compile("(?i)(\\w*_)?s?dram\\w*_(dq|data)(_\\w+)?");
  private final Project project;

  public OtherLanguages(Project project) {
    this.project = project;
  }

  /** What a module is, as the end of a sentence; empty if it is neither. */
  public Optional<String> describe(String module) {
    Pattern entity = Pattern.compile("(?i)\\bentity\\s+" + Pattern.quote(module) + "\\s");
    for (Path file : vhdl()) {
      if (entity.matcher(code(file)).find()) {
        return Optional.of("VHDL (" + file + "), which is not supported");
      }
    }
    return project.index().own(DRAWN.keySet().toArray(String[]::new)).stream()
        .filter(
            file ->
                module.equalsIgnoreCase(FileIndex.stem(file))
                    || module.equals(FileIndex.stem(file) + "_wrapper"))
        .findFirst()
        .map(file -> kind(file) + ", which is not supported (" + file + ")");
  }

  private static String kind(Path file) {
    Matcher processor =
        PROCESSOR.matcher(
            FileIndex.extension(file).matches("qsys|sopc") ? SourceText.read(file) : "");
    return DRAWN.get(FileIndex.extension(file))
        + (processor.find()
            ? " with " + (processor.group(1).contains("nios") ? "a Nios" : "an ARM") + " processor"
            : "");
  }

  static void refuseByExtension(Path file) {
    String extension = FileIndex.extension(file);
    if (extension.startsWith("vhd")) {
      throw BadInputException.in(file, "VHDL is not supported, only Verilog and SystemVerilog");
    } else if (DRAWN.containsKey(extension)) {
      throw BadInputException.in(
          file, FileIndex.stem(file) + " is " + kind(file) + ", which is not supported");
    }
  }

  /**
   * Refuses a top that needs a processor of Intel's or the board's SDRAM, before a lesser fault of
   * their Verilog is met.
   */
  public void refuseParts(Unit top) {
    if (!project.withExtension("xdc").isEmpty()) {
      return;
    }
    List<Path> systems =
        project.form() == Project.Form.FILES ? List.of() : project.index().own("qsys", "sopc");
    for (Item.Instance instance : top.instances()) {
      for (Path system : systems) {
        if (instance.at().is(FileIndex.stem(system)) && kind(system).endsWith("processor")) {
          throw instance
              .at()
              .error(
                  instance.at().text()
                      + " is "
                      + kind(system)
                      + ", which is not supported ("
                      + system
                      + ")");
        }
      }
      for (Expression.Argument connection : instance.connections()) {
        String port = connection.value() instanceof Expression.Name name ? name.at().text() : "";
        if (SDRAM_DATA.matcher(port).matches() && top.direction(port).equals("inout")) {
          throw instance
              .at()
              .error(
                  instance.at().text()
                      + " uses the board's SDRAM, through "
                      + port
                      + ", and SDRAM is not supported");
        }
      }
    }
  }

  /** A Verilog module that a VHDL design uses is not the top, though no Verilog uses it. */
  void refuseUsersOf(String module) {
    Pattern use =
        Pattern.compile(
            "(?i)(\\bcomponent\\s+|\\bentity\\s+\\w+\\.)" + Pattern.quote(module) + "\\b");
    for (Path file : project.form() == Project.Form.FILES ? List.<Path>of() : vhdl()) {
      String code = code(file);
      Matcher entity = ENTITY_WITH_PORTS.matcher(code);
      if (use.matcher(code).find() && entity.find()) {
        throw BadInputException.in(
            file,
            "the top, %s, is VHDL, which is not supported; to run only its part %s, give --top %2$s"
                .formatted(entity.group(1), module));
      }
    }
  }

  private List<Path> vhdl() {
    return project.index().own("vhd", "vhdl");
  }

  private static String code(Path file) {
    return SourceText.read(file).replaceAll("--.*", "");
  }
}
