package ttyboard.verilog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ttyboard.verilog.elab.Elaborator;
import ttyboard.verilog.elab.Inputs;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Lexer;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.syntax.SourceFile;
import ttyboard.verilog.syntax.StartValues;
import ttyboard.verilog.syntax.Unit;
import ttyboard.verilog.synth.Circuit;

/** Takes one text through the stages, with no project, no wiring and no files. */
public final class Netlists {
  private Netlists() {}

  /** Of the module named {@code top}. */
  public static Netlist of(String verilog) {
    return circuit(verilog).netlist();
  }

  public static Circuit circuit(String verilog) {
    return Limits.onDeepStack(
        () -> {
          SourceText text = SourceText.own("top", verilog);
          SourceFile file = SourceFile.of(text.file(), Lexer.tokens(text), false);
          Map<String, Unit> units = new HashMap<>();
          file.units().forEach(unit -> units.put(unit.name().text(), unit));
          Warnings warnings = new Warnings();
          Inputs inputs =
              new Inputs(units, List.of(file), "", new NoFiles(), StartValues.ZERO, false);
          Unit top = units.get("top");
          return new Circuit(Elaborator.elaborate(top, inputs, warnings), top.name(), warnings);
        });
  }

  private static final class NoFiles implements Inputs.MemorySource {
    @Override
    public String name(String string) {
      return string;
    }

    @Override
    public Optional<Inputs.MemoryText> find(String name) {
      return Optional.empty();
    }
  }
}
