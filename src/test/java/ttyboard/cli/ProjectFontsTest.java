package ttyboard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.board.Frame;
import ttyboard.format.font.Font;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.script.FontMatcher;
import ttyboard.script.TextReader;
import ttyboard.testing.Frames;

class ProjectFontsTest {
  @TempDir Path folder;

  /** Spleen 5x8 in cells of 8x8, which no bundled font is. */
  private static int row(int character, int y) {
    return Fonts.small().glyph(character)[y] << 2;
  }

  @BeforeEach
  void writeProject() throws IOException {
    StringBuilder rom = new StringBuilder();
    for (int i = 0; i < 8 * 128; i++) {
      rom.append("%02x\n".formatted(i < 8 * ' ' ? 0 : row(i / 8, i % 8)));
    }
    Files.createDirectories(folder.resolve("roms"));
    Files.writeString(folder.resolve("roms/table.mem"), rom);
    Files.writeString(folder.resolve("sine.mem"), "12\n34\n".repeat(1024));
    Files.writeString(folder.resolve("notes.txt"), "Not a memory at all.");
    Files.writeString(folder.resolve("empty.coe"), "");
  }

  private String read(Path project, Frame frame) {
    FontCandidates fonts =
        new FontCandidates(Fonts.standard(), () -> ProjectFonts.files(List.of(project), false));
    StringBuilder line = new StringBuilder();
    TextReader reader = new TextReader(fonts.usual());
    reader.use(new FontMatcher(fonts).best(frame));
    for (TextReader.Cell[] row : reader.read(frame)) {
      for (TextReader.Cell cell : row) {
        line.appendCodePoint(cell.codePoint() < 0 ? '?' : cell.codePoint());
      }
    }
    return line.toString().strip();
  }

  private static Frame written(String text, int size) {
    return written(text, size, 0, 0);
  }

  private static Frame written(String text, int size, int left, int top) {
    Frames screen = new Frames();
    for (int i = 0; i < 64 * text.length(); i++) {
      boolean lit = (row(text.charAt(i / 64), i / 8 % 8) << i % 8 & 0x80) != 0;
      screen.fill(
          left + size * (i / 64 * 8 + i % 8),
          top + size * (i / 8 % 8),
          size,
          size,
          lit ? 0xffffff : 0);
    }
    return screen.frame();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void textIsReadInTheFontThatTheProjectHoldsAtItsSizeOrDoubled(int size) {
    assertThat(read(folder, written("Hello 42", size))).isEqualTo("Hello 42");
  }

  @Test
  void theStandardFontStillWinsWhereItReadsMore() {
    Frames screen = new Frames().text(0, 0, "Hello", 0xffffff, 0).fill(99, 99, 3, 3, 0xff0000);
    assertThat(read(folder, screen.frame())).matches("Hello +\\?");
  }

  @Test
  void aLoneSourceHasOnlyTheFilesBesideIt() {
    assertThat(read(folder.resolve("roms/top.v"), written("Hello", 1))).isEqualTo("Hello");
    assertThat(read(folder.resolve("top.v"), written("Hello", 1))).doesNotContain("Hello");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10'h%x: data = 8'h%02x; // 0: x = 1;",
        "%d : begin q <= 8'd%d; end",
        "rom[%d] = 8'h%x;"
      })
  void aFontThatIsWrittenOutInVerilogIsFound(String line) throws IOException {
    StringBuilder source =
        new StringBuilder(
            "module keys; case (k) 8'h1c: a = 8'h61; endcase endmodule\nmodule ascii_rom;\n");
    for (int i = 8 * '!'; i < 8 * 127; i++) {
      source.append(line.formatted(i, row(i / 8, i % 8))).append('\n');
    }
    Files.delete(folder.resolve("roms/table.mem"));
    Files.writeString(
        folder.resolve("roms/table.sv"), source + "/* 10'h240: data = 8'hff; */ endmodule");
    assertThat(read(folder, written("Hello 42", 1))).isEqualTo("Hello 42");
  }

  @Test
  void aTableWithOnlyDigitsIsAFontAndOneOfSpritesIsNot() throws IOException {
    Path file = folder.resolve("roms/digits.v");
    for (int first : new int[] {'0', 0}) {
      StringBuilder source = new StringBuilder("module font_rom;\n");
      for (int i = 16 * first; i < 16 * ('9' + 1); i++) {
        source.append("11'd%d: data = 8'd%d;\n".formatted(i, i % 251));
      }
      Files.writeString(file, source + "endmodule");
      List<Font> fonts = new FontCandidates(Fonts.standard(), () -> List.of(file)).others();
      if (first == 0) {
        assertThat(fonts).isEmpty();
      } else {
        assertThat(fonts.get(0).glyph('1'))
            .startsWith(16 * '1' % 251, 16 * '1' % 251 + 1)
            .hasSize(16);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1, 0, 5", "1, 203, 118", "2, 15, 9", "2, 301, 463"})
  void textIsReadWhereverItsGridStarts(int size, int left, int top) {
    assertThat(read(folder, written("Hello 42", size, left, top))).isEqualTo("Hello 42");
  }
}
