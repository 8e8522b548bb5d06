package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import ttyboard.board.Board;
import ttyboard.board.Frame;
import ttyboard.format.font.Font;
import ttyboard.signal.VideoMode;
import ttyboard.testing.Rig;

/** A lab on the board, with checks of the whole picture and of all that the UART has sent. */
final class Lab {
  private final Rig rig;
  private int serialRead;

  Lab(String name) {
    this(name, DesignOptions.NONE);
  }

  Lab(String name, DesignOptions options) {
    BuiltIn builtIn =
        Labs.ALL.stream().filter(lab -> lab.name().equals(name)).findAny().orElseThrow();
    rig = Rig.of(builtIn.factory().apply(options));
  }

  static DesignOptions loading(Path... files) {
    return new DesignOptions(List.of(files), null, null, null, null);
  }

  static DesignOptions inMode(String mode) {
    return new DesignOptions(List.of(), VideoMode.named(mode).orElseThrow(), null, null, null);
  }

  static DesignOptions withFont(Font font) {
    return new DesignOptions(List.of(), null, font, null, null);
  }

  /** Writes a PNG through the JDK. */
  static Path png(Path file, int width, int height, IntBinaryOperator pixel) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < width * height; i++) {
      image.setRGB(i % width, i / width, pixel.applyAsInt(i % width, i / width));
    }
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  Board board() {
    return rig.board();
  }

  /** Plays script lines, and gives what they printed. */
  String play(String... lines) {
    return rig.play(String.join("\n", lines));
  }

  /** What the UART has sent since the last call, once it has fallen silent. */
  String serial() {
    int before;
    do {
      before = rig.serial().length();
      play("wait 5ms");
    } while (rig.serial().length() > before);
    byte[] bytes = rig.serial().substring(serialRead).getBytes(StandardCharsets.ISO_8859_1);
    serialRead = before;
    return new String(bytes, StandardCharsets.UTF_8);
  }

  List<String> log() {
    return rig.log();
  }

  /** A frame that was scanned wholly after this call. */
  Frame frame() {
    play("wait 4 frames");
    return Objects.requireNonNull(board().monitor.frame());
  }

  void assertPicture(String mode, IntBinaryOperator expected) {
    play("expect mode " + mode);
    Frame frame = frame();
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        if (frame.pixel(x, y) != expected.applyAsInt(x, y)) {
          assertThat(frame.pixel(x, y))
              .as("pixel %s, %s", x, y)
              .inHexadecimal()
              .isEqualTo(expected.applyAsInt(x, y));
        }
      }
    }
  }

  /** Checks every pixel of a text screen whose cursor has just moved, and so is lit. */
  void assertText(Font font, int cursorColumn, int cursorRow, String... rows) {
    int width = font.width();
    int height = font.height();
    assertPicture(
        "640x480@60",
        (x, y) -> {
          int column = x / width;
          int row = y / height;
          char character =
              row < rows.length && column < rows[row].length() ? rows[row].charAt(column) : ' ';
          boolean glyph =
              character != ' '
                  && (font.glyph(character)[y % height] >> width - 1 - x % width & 1) != 0;
          boolean cursor =
              column == cursorColumn && row == cursorRow && y % height >= height * 7 / 8;
          return glyph || cursor ? 0xcccccc : 0;
        });
  }
}
