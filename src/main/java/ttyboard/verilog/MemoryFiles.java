package ttyboard.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import ttyboard.format.BadInputException;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.source.Lexer;

/**
 * Answers a running model that asks for a file by name.
 *
 * @param images the contents that were made for it, by their made-up names
 * @param near the file whose folder is looked in first
 */
record MemoryFiles(Map<String, byte[]> images, FileIndex index, Path near)
    implements Function<String, Optional<byte[]>> {

  /** To Vivado an empty name means no contents. */
  @Override
  public Optional<byte[]> apply(String name) {
    if (name.isBlank()) {
      return Optional.of(new byte[] {'\n'});
    }
    return Optional.ofNullable(images.get(name))
        .or(() -> index.find(name, near).map(MemoryFiles::read));
  }

  /**
   * Verilator drops a last word that no line feed follows, so one is added. Nor does it take a
   * {@code z} digit, or the Ctrl+Z that old Windows tools end a file with.
   */
  private static byte[] read(Path file) {
    String text = Lexer.read(file);
    if (text.isBlank()) {
      throw BadInputException.in(file, "this memory file is empty");
    }
    return (text.replace('z', '0').replace('Z', '0').replace('\032', ' ') + "\n")
        .getBytes(ISO_8859_1);
  }
}
