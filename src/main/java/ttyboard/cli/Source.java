package ttyboard.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.design.BuiltIn;
import ttyboard.design.Catalog;
import ttyboard.design.DesignOptions;
import ttyboard.format.Font;
import ttyboard.format.Fonts;
import ttyboard.signal.Design;
import ttyboard.tui.Rebuilds;

/** Where a run's designs come from: the one that was asked for, and any that it changes to. */
final class Source {
  private final String name;
  private final List<Path> paths;
  private final @Nullable VerilogOptions verilog;
  private final DesignOptions options;

  private Source(
      String name, List<Path> paths, @Nullable VerilogOptions verilog, DesignOptions options) {
    this.name = name;
    this.paths = paths;
    this.verilog = verilog;
    this.options = options;
  }

  static Source builtIn(String name, RomOptions rom) {
    return new Source(
        name, List.of(), null, rom.read(name, Catalog.named(name).orElseThrow().takes()));
  }

  static Source verilog(List<Path> paths, VerilogOptions verilog, RomOptions rom) {
    return new Source("", paths, verilog, rom.read("a Verilog project", Set.of()));
  }

  /** The name of the built-in design that was asked for; "" for Verilog. */
  String name() {
    return name;
  }

  Font font() {
    return options.font() == null ? Fonts.standard() : options.font();
  }

  Design open(Consumer<String> progress) {
    return verilog == null ? named(name) : verilog.open(paths, progress);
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
    return verilog == null
        ? () -> {}
        : verilog.watch(paths, listener::progress, listener::rebuilt, listener::failed);
  }
}
