package ttyboard.tui;

import static org.assertj.core.api.Assertions.assertThat;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import ttyboard.design.Catalog;
import ttyboard.format.Fonts;
import ttyboard.run.Session;
import ttyboard.testing.Rig;
import ttyboard.testing.Vt;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.SerialPane;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;
import ttyboard.tui.term.Pointer;

/** The whole screen, without a terminal or threads. */
class PainterTest {
  private static final class Screen {
    final Stage stage;
    final Keys keys;
    final Painter painter;
    Canvas canvas;

    Screen(String design, Glyphs glyphs, String script) {
      Rig rig = Rig.of(design);
      Session session = new Session(rig.desk(), new Session.Plan(false, null, null, null));
      SerialPane serial = new SerialPane(input -> {}, () -> {});
      Scrollback log = new Scrollback();
      Reporter reporter = new Reporter(session, serial.received(), log, null);
      rig.play("design " + design + "\n" + script + "\nwait 150ms");
      Settings settings =
          new Settings(
              Palette.INDEXED,
              glyphs,
              60,
              null,
              Fonts.standard(),
              List.of(rig.desk().datasheet()),
              false);
      stage = new Stage(settings, session, Runnable::run, serial, log, reporter.take(true));
      keys = new Keys(stage);
      painter = new Painter(stage, keys.menus());
    }

    Screen menu(String letters) {
      keys.key(new KeyStroke(']', true, false), 0);
      letters.chars().forEach(letter -> keys.key(new KeyStroke((char) letter, false, false), 0));
      return this;
    }

    String paint(int width, int height) {
      canvas = new Canvas(width, height);
      painter.paint(canvas);
      String output =
          new Display(width, height, Palette.INDEXED, stage.settings.glyphs())
              .update(canvas, Integer.MAX_VALUE);
      return new Vt(width, height).feed(output).text();
    }
  }

  @Test
  void everythingIsThereAtEightyByTwentyFour() {
    assertThat(new Screen("shell", Glyphs.UNICODE, "type \"w 0 f0\\n\"").paint(80, 24))
        .contains(
            "Keyboard",
            "5A F0 5A",
            "Controls",
            "Serial",
            ">w 0 f0",
            "● ● ● ● · · · ·",
            "◄ ■ ►",
            "640x480@60")
        .contains("F1 Help", "F2 Focus", "F3 follow", "Ctrl+] Menu", "Ctrl+Q Quit");
  }

  @Test
  void everyDesignsHintNameAndModeFit() {
    for (String design : Catalog.names()) {
      Screen screen = new Screen(design, Glyphs.UNICODE, "");
      assertThat(screen.paint(80, 24))
          .contains(
              screen.stage.snapshot.datasheet().hint(), screen.stage.snapshot.video().headline());
    }
  }

  @Test
  void theScopeLaysOutTheLastKeysWayAndStepsBackThroughIt() {
    Screen screen = new Screen("shell", Glyphs.UNICODE, "wait 20ms\ntype \"A\"").menu("o");
    assertThat(screen.paint(80, 24))
        .contains(
            "keyboard → FPGA 0x1C",
            "start",
            "d7",
            "parity",
            "stop",
            "0x41 'A'",
            "31.78 µs",
            "480 lines")
        .contains("A  shift+a", "12 1C F0 1C F0 12", "0 00111000 0 1")
        .doesNotContain("no glyph");
    screen.menu("w").keys.key(new KeyStroke(KeyType.ArrowLeft), 0);
    assertThat(screen.paint(80, 24)).contains("paused", "keyboard → FPGA 0xF0");
  }

  @Test
  void aMaximisedPaneHasTheScreenToItself() {
    Screen screen = new Screen("shell", Glyphs.UNICODE, "");
    assertThat(screen.menu("ms").paint(80, 24)).contains("Serial").doesNotContain("Controls");
    assertThat(screen.menu("c").paint(80, 24)).contains("Controls").doesNotContain("Serial");
    assertThat(screen.menu("m").paint(80, 24)).contains("Controls", "Serial");
  }

  @Test
  void theAsciiScreenIsAllAscii() {
    Screen screen = new Screen("shell", Glyphs.ASCII, "type \"w 0 f0\\n\"");
    String screens =
        screen.paint(80, 24) + screen.menu("o").paint(200, 56) + screen.menu("").paint(80, 24);
    assertThat(screens).matches("\\p{ASCII}*").doesNotContain("?");
  }

  @Property(seed = "7", tries = 12)
  void survivesAnySizeAndAnyKeysAndClicks(@ForAll long seed) {
    Random random = new Random(seed);
    String design =
        List.of("shell", "hanzi", "bars", "loopback", "ps2-leds").get(random.nextInt(5));
    Screen screen = new Screen(design, Glyphs.UNICODE, "type \"a\"\nsend \"\\e[2J\\xff啊\"");
    for (int step = 0; step < 60; step++) {
      int width = 1 + random.nextInt(random.nextBoolean() ? 20 : 210);
      int height = 1 + random.nextInt(random.nextBoolean() ? 10 : 60);
      assertThat(screen.paint(width, height).lines()).hasSize(height);
      Pointer pointer =
          new Pointer(
              Pointer.Action.values()[random.nextInt(5)],
              0,
              random.nextInt(width),
              random.nextInt(height));
      screen.canvas.targetAt(pointer.x(), pointer.y()).handle(pointer);
      screen.stage.closeOverlay();
      screen.menu(
          List.of(
                  "v",
                  "v",
                  "z+",
                  "z+++++++++",
                  "z-",
                  "o",
                  "w",
                  "m",
                  "mc",
                  "mm",
                  "g",
                  "k",
                  "c",
                  "h",
                  "d",
                  "")
              .get(random.nextInt(16)));
    }
  }
}
