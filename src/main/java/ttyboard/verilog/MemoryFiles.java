package ttyboard.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;
import ttyboard.verilog.elab.Inputs;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Literal;
import ttyboard.verilog.syntax.SourceFile;

/**
 * Gives a design, on either engine, the memory files that it names. Like includes, they are looked
 * for only through the project's {@link FileIndex}.
 */
final class MemoryFiles implements Inputs.MemorySource {
  /**
   * How Quartus's memories ask for a {@code .mif} or an Intel HEX file, which is not {@code
   * $readmemh} text.
   */
  private static final Pattern QUARTUS =
      Pattern.compile(
          "(?s)(.*) as 0{0,3}([1-9]\\d{0,3})-bit words(?: in 0{0,3}([1-9]\\d{0,3})-bit cells)?");

  private final Map<String, byte[]> images;
  private final FileIndex index;
  private final Path near;
  private final Consumer<String> notes;
  private final Set<String> missing = new HashSet<>();

  /** The strings that have backslashes, as they are written, by what they mean. */
  private final Map<String, String> spellings = new HashMap<>();

  /**
   * @param images the contents that were made for the design, by their made-up names
   */
  MemoryFiles(
      Map<String, byte[]> images, FileIndex index, Hierarchy hierarchy, Consumer<String> notes) {
    this.images = images;
    this.notes = notes;
    this.index = index;
    Token top = hierarchy.top().name();
    near = top.file();
    Stream.concat(
            hierarchy.units().values().stream(),
            hierarchy.files().stream().map(SourceFile::outside))
        .flatMap(unit -> unit.words().stream())
        .filter(word -> word.startsWith("\""))
        .forEach(
            word ->
                spellings.put(
                    Literal.text(top.with(Token.Kind.STRING, word)),
                    word.substring(1, word.length() - 1)));
  }

  /** The backslashes of a path from Windows are not escapes. */
  @Override
  public String name(String string) {
    String start =
        spellings.keySet().stream()
            .filter(string::startsWith)
            .max(Comparator.comparing(String::length))
            .orElse("");
    String name =
        SourceText.decode(spellings.getOrDefault(start, "") + string.substring(start.length()))
            .replace("\\\\", "/")
            .replace('\\', '/');
    Matcher words = QUARTUS.matcher(name);
    if (!words.matches()) {
      return name;
    }
    String file = words.group(1).strip();
    if (index.find(file, near).isPresent()) {
      return file
          + " as "
          + words.group(2)
          + "-bit words"
          + (words.group(3) == null ? "" : " in " + words.group(3) + "-bit cells");
    } else if (words.group(3) == null) {
      return file;
    }
    // Quartus builds a megafunction without its file, and many a frame buffer names one that never
    // was.
    if (missing.add(file)) {
      notes.accept(
          "cannot find the memory file "
              + file
              + " in the project; as in Quartus, its memory starts at 0");
    }
    return "";
  }

  @Override
  public Optional<Inputs.MemoryText> find(String name) {
    byte[] image = images.get(name);
    if (image != null) {
      return Optional.of(new Inputs.MemoryText(name, new String(image, ISO_8859_1)));
    }
    Matcher words = QUARTUS.matcher(name);
    if (words.matches()) {
      int width = Integer.parseInt(words.group(2));
      int cell = words.group(3) == null ? width : Integer.parseInt(words.group(3));
      return index
          .find(words.group(1), near)
          .map(
              file ->
                  new Inputs.MemoryText(
                      file.toString(), cells(RomFiles.contents(file, width), width, cell)));
    }
    return index.find(name, near).map(MemoryFiles::read);
  }

  /** Words as {@code $readmemh} text, each split into cells with the lowest first. */
  private static String cells(Rom rom, int width, int cell) {
    StringBuilder text = new StringBuilder();
    for (int address = 0; address < rom.depth(); address++) {
      text.append(rom.cells(address, width, cell));
    }
    return text.toString();
  }

  /**
   * For Verilator, which drops a last word that no line feed follows. Nor does it take a {@code z}
   * digit, the Ctrl+Z that old Windows tools end a file with, or the empty name that means no
   * contents to Vivado.
   */
  Optional<byte[]> bytes(String string) {
    String name = name(string);
    Optional<String> text =
        name.isBlank() ? Optional.of("") : find(name).map(Inputs.MemoryText::text);
    return text.map(
        words ->
            (words.replace('z', '0').replace('Z', '0').replace('\032', ' ') + "\n")
                .getBytes(ISO_8859_1));
  }

  private static Inputs.MemoryText read(Path file) {
    String text = SourceText.read(file);
    if (text.isBlank()) {
      throw BadInputException.in(file, "this memory file is empty");
    }
    return new Inputs.MemoryText(file.toString(), text);
  }
}
