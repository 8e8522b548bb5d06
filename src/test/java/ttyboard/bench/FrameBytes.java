package ttyboard.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import ttyboard.board.Frame;
import ttyboard.design.Catalog;
import ttyboard.design.DesignOptions;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.script.Screenshots;
import ttyboard.signal.Datasheet;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;
import ttyboard.tui.picture.ContentDetector;
import ttyboard.tui.picture.Viewer;
import ttyboard.tui.picture.Viewport;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;

/**
 * The bytes of one whole frame, beside chafa drawing the same frame in the same cells and colours.
 */
final class FrameBytes {
  private static final int WIDTH = 144;
  private static final int HEIGHT = 54;

  private FrameBytes() {}

  /** The environment variable PHOTO can name a photograph to use instead of the made-up one. */
  static void run() throws IOException {
    Path file = Files.createTempFile("frame", ".png");
    try {
      ImageIO.write(PhotoLoadBenchmark.photo(), "bmp", file.toFile());
      DesignOptions photo =
          new DesignOptions(
              List.of(Path.of(System.getenv().getOrDefault("PHOTO", file.toString()))),
              null,
              null,
              null,
              null);
      compare("photo", Rig.of(Catalog.named("picture").orElseThrow().factory().apply(photo)), file);
      for (String design : List.of("picture", "comic", "bars", "pong", "color")) {
        compare(design, Rig.of(design), file);
      }
    } finally {
      Files.delete(file);
    }
  }

  static String draw(Frame frame, Viewer viewer, Display display) {
    Canvas canvas = new Canvas(WIDTH, HEIGHT);
    viewer.draw(canvas, frame, null);
    return display.update(canvas, Integer.MAX_VALUE);
  }

  static Viewer viewer() {
    return new Viewer(
        new ContentDetector(FontCandidates.only(Fonts.standard())),
        Datasheet.View.FIT,
        new Viewport(false, 0));
  }

  static Display display(Palette palette) {
    return new Display(WIDTH, HEIGHT, palette, Glyphs.UNICODE);
  }

  private static void compare(String name, Rig rig, Path file) {
    rig.play("wait 200ms");
    Frame frame = rig.board().monitor.frame();
    Screenshots.write(frame, file);
    System.out.printf("%-8s", name);
    for (Palette palette : List.of(Palette.TRUE, Palette.INDEXED)) {
      int ours = draw(frame, viewer(), display(palette)).getBytes(UTF_8).length;
      String colors = palette == Palette.TRUE ? "full" : "256";
      int theirs =
          Tools.run(
                  "chafa",
                  "-f",
                  "symbols",
                  "--symbols",
                  "vhalf",
                  "-c",
                  colors,
                  "--stretch",
                  "-s",
                  WIDTH + "x" + HEIGHT,
                  file.toString())
              .bytes()
              .length;
      System.out.printf(
          "   %4s colours: %6d bytes, chafa %6d, ratio %.2f",
          palette, ours, theirs, (double) ours / theirs);
    }
    System.out.println();
  }
}
