package ttyboard.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.design.BuiltIn;
import ttyboard.design.Catalog;
import ttyboard.design.DesignOptions;
import ttyboard.format.BadInputException;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.signal.Design;
import ttyboard.tui.Rebuilds;

/** Where a run's designs come from: the one that was asked for, and any that it changes to. */
final class DesignSource {
  private final String name;
  private final List<Path> paths;
  private final @Nullable VerilogOptions verilog;
  private final DesignOptions options;
  private @Nullable FontCandidates fonts;
  private boolean waitsForSave;

  /** Why the first build failed, if it is waiting for a save; otherwise "". */
  private String firstErrors = "";

  private DesignSource(
      String name, List<Path> paths, @Nullable VerilogOptions verilog, DesignOptions options) {
    this.name = name;
    this.paths = paths;
    this.verilog = verilog;
    this.options = options;
  }

  static DesignSource builtIn(String name, RomOptions rom) {
    return new DesignSource(
        name, List.of(), null, rom.read(name, Catalog.named(name).orElseThrow().takes()));
  }

  static DesignSource verilog(List<Path> paths, VerilogOptions verilog, RomOptions rom) {
    return new DesignSource("", paths, verilog, rom.read("a Verilog project", Set.of()));
  }

  /** The name of the built-in design that was asked for; "" for Verilog. */
  String name() {
    return name;
  }

  /** The font that was given. Without one, a project's own fonts count besides the standard. */
  FontCandidates font() {
    if (fonts == null) {
      fonts =
          options.font() == null
              ? new FontCandidates(Fonts.standard(), () -> ProjectFonts.files(paths, false))
              : FontCandidates.only(options.font());
    }
    return fonts;
  }

  /** With {@code --watch}, lets a project with an error start as an empty FPGA. */
  void waitForSave() {
    waitsForSave = verilog != null && verilog.given().contains("--watch");
  }

  Design open(Consumer<String> progress) {
    if (verilog == null) {
      return named(name);
    }
    try {
      return verilog.open(paths, progress);
    } catch (BadInputException e) {
      if (!waitsForSave || !paths.stream().allMatch(Files::exists)) {
        throw e;
      }
      firstErrors = String.valueOf(e.getMessage());
      return new EmptyDesign();
    }
  }

  /** The design that was asked for keeps its options. The others get only the font. */
  Design named(String wanted) {
    BuiltIn design = Catalog.named(wanted).orElseThrow();
    return design
        .factory()
        .apply(
            wanted.equals(name)
                ? options
                : new DesignOptions(List.of(), null, options.font(), null, null));
  }

  AutoCloseable watch(Rebuilds listener) {
    if (verilog == null) {
      return () -> {};
    }
    if (!firstErrors.isEmpty()) {
      listener.failed(firstErrors);
    }
    FontCandidates known = font();
    return verilog.watch(
        paths,
        listener::progress,
        design -> {
          known.forget();
          listener.rebuilt(design);
        },
        listener::failed);
  }
}
