package ttyboard.verilog.elab;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import ttyboard.verilog.syntax.SourceFile;
import ttyboard.verilog.syntax.StartValues;
import ttyboard.verilog.syntax.Unit;

/**
 * All that elaboration can see. It reaches the disk through {@code memories} alone.
 *
 * @param units the modules, interfaces and packages, by name
 * @param files the sources that they are in, and any others with bare declarations
 * @param missing what to say if a module is needed that nothing defines
 * @param allowSystem whether the design is meant to write files, which this engine never does
 */
public record Inputs(
    Map<String, Unit> units,
    List<SourceFile> files,
    String missing,
    MemorySource memories,
    StartValues startValues,
    boolean allowSystem) {
  /** Where memory files come from. */
  public interface MemorySource {
    /** The name that a string of the design stands for. The string has one character a byte. */
    String name(String string);

    /** The text of the file that a design names. */
    Optional<MemoryText> find(String name);
  }

  /** A memory file, one character a byte, and the name to call it by. */
  public record MemoryText(String name, String text) {}
}
