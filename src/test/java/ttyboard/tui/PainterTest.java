package ttyboard.tui;

import static org.assertj.core.api.Assertions.assertThat;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.design.Catalog;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.run.Session;
import ttyboard.signal.Datasheet;
import ttyboard.testing.Rig;
import ttyboard.testing.Vt;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.SerialPane;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Graphics;
import ttyboard.tui.term.Palette;
import ttyboard.tui.term.PixelMode;
import ttyboard.tui.term.Pointer;

/** The whole screen, without a terminal or threads. */
class PainterTest {
  private static final class Screen {
    final ScreenState state;
    final Keys keys;
    final Painter painter;
    Canvas canvas;
    PixelMode pixels;

    Screen(String design, Glyphs glyphs, String script) {
      Rig rig = Rig.of(design);
      Session session = new Session(rig.desk(), new Session.Plan(false, null, null, null));
      SerialPane serial = new SerialPane(input -> {}, () -> {});
      Scrollback log = new Scrollback();
      Reporter reporter = new Reporter(session, serial.received(), log, null);
      rig.play("design " + design + "\n" + script + "\nwait 150ms");
      Settings settings =
          new Settings(
              new Settings.Terminal("xterm", Palette.INDEXED, false, glyphs, Graphics.AUTO, false),
              60,
              Datasheet.View.AUTO,
              null,
              KeyMode.AUTO,
              FontCandidates.only(Fonts.standard()),
              List.of(rig.desk().datasheet()),
              false);
      state = new ScreenState(settings, session, Runnable::run, serial, log, reporter.take(true));
      keys = new Keys(state);
      painter = new Painter(state, keys);
      state.content.see(state.snapshot.video().frame(), System.nanoTime());
    }

    Screen menu(String letters) {
      keys.key(new KeyStroke('o', true, false), false, 0);
      letters
          .chars()
          .forEach(letter -> keys.key(new KeyStroke((char) letter, false, false), false, 0));
      return this;
    }

    String paint(int width, int height) {
      return terminal(width, height).text();
    }

    Vt terminal(int width, int height) {
      canvas = new Canvas(width, height, pixels);
      painter.paint(canvas);
      String output =
          new Display(width, height, Palette.TRUE, state.settings.terminal().glyphs(), pixels)
              .update(canvas, Integer.MAX_VALUE);
      return new Vt(width, height).feed(output);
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
            "● ● ● ●  ○ ○ ○ ○",
            "f e d c  b a 9 8  7 6 5 4  3 2 1 0",
            "◄ ■ ►",
            "640x480@60")
        .contains("F1 Help", "F2 Focus", "F3 auto", "Ctrl+O Menu", "Ctrl+Q Quit");
  }

  @Test
  void everyDesignsHintNameAndModeFit() {
    for (String design : Catalog.names()) {
      Screen screen = new Screen(design, Glyphs.UNICODE, "");
      Snapshot snapshot = screen.state.snapshot;
      assertThat(screen.paint(80, 24))
          .contains(snapshot.datasheet().hint())
          .contains(snapshot.video().frame() == null ? design : snapshot.video().headline())
          .doesNotContain("no signal");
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
    screen.menu("w").keys.key(new KeyStroke(KeyType.ArrowLeft), false, 0);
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
  void aWholeLineCanBeReadUnderTheFontsOwnPixelsOfItsEnd() {
    String line = "0123456789".repeat(7) + "Hello,g!";
    Vt screen = new Screen("console", Glyphs.UNICODE, "type \"" + line + "\"").terminal(80, 24);
    assertThat(screen.row(10)).startsWith(line);
    Set<List<Boolean>> strips = new HashSet<>();
    for (int start = 0; start <= 16; start += 8) {
      List<Boolean> lit = new ArrayList<>();
      for (int i = 0; i < 64 * 14; i++) {
        lit.add(screen.pixel(start + i % 64, 2 + i / 64) == 0xcccccc);
      }
      strips.add(lit);
    }
    List<Boolean> rom = new ArrayList<>();
    for (int i = 0; i < 64 * 14; i++) {
      rom.add((Fonts.standard().glyph("Hello,g!".charAt(i % 64 / 8))[i / 64] << i % 8 & 0x80) != 0);
    }
    assertThat(strips).contains(rom);
  }

  @ParameterizedTest
  @CsvSource({"80, 24", "150, 14", "120, 36", "200, 56", "44, 50", "30, 60", "100, 10"})
  void everyLedIsOnShow(int width, int height) {
    for (String design : List.of("shell", "ps2-leds", "uart-leds", "pong", "paint", "soc")) {
      String text = new Screen(design, Glyphs.UNICODE, "").paint(width, height);
      assertThat(text.chars().filter(c -> c == '●' || c == '○').count())
          .as("%s\n%s", design, text)
          .isEqualTo(design.equals("shell") ? 18 : 16);
    }
  }

  @Test
  void whatADesignDoesNotUseTakesNoRoomUntilItIsAskedFor() {
    assertThat(new Screen("console", Glyphs.UNICODE, "").paint(80, 24)).doesNotContain("Controls");
    Screen pong = new Screen("pong", Glyphs.UNICODE, "");
    assertThat(pong.paint(80, 24)).doesNotContain("Serial");
    assertThat(pong.menu("s").paint(80, 24)).contains("Serial");
    assertThat(new Screen("soc", Glyphs.UNICODE, "").paint(80, 24)).doesNotContain("▗");
    assertThat(new Screen("soc", Glyphs.UNICODE, "type \"w 11001008 1\\n\"").paint(80, 24))
        .contains("▗");
  }

  @Test
  void theMenuHasAllItsGroupsInAShortTerminalToo() {
    Screen screen = new Screen("shell", Glyphs.UNICODE, "").menu("");
    for (String text : List.of(screen.paint(80, 24), screen.paint(150, 14))) {
      assertThat(text).contains("Board", "Keys", "Screen", "Debug", "q  Quit", "g  Log");
    }
  }

  @Test
  void inVsCodeTheHintsNameNoKeyThatItKeeps() {
    for (String design : Catalog.names()) {
      Screen screen = new Screen(design, Glyphs.UNICODE, "");
      screen.state.vsCode = true;
      assertThat(screen.paint(80, 24) + screen.menu("o").paint(150, 14))
          .contains("Ctrl+O Menu", "Ctrl+O q Quit")
          .doesNotContain("F1 ", "F3 ", "Ctrl+Q");
    }
  }

  @Test
  void anErrorHidesNothingOfTheMonitor() {
    Screen screen = new Screen("console", Glyphs.UNICODE, "type \"top line\"");
    screen.state.buildErrors = "top.v:3: one\ntop.v:4: two";
    assertThat(screen.paint(80, 24)).contains("top.v:4: two", "\ntop line");
  }

  @Test
  void theAsciiScreenIsAllAscii() {
    Screen screen = new Screen("shell", Glyphs.ASCII, "type \"w 0 f0\\n\"");
    String screens =
        screen.paint(80, 24) + screen.menu("o").paint(200, 56) + screen.menu("").paint(80, 24);
    assertThat(screens).matches("\\p{ASCII}*").doesNotContain("?");
  }

  @Property(seed = "7", tries = 20)
  void survivesAnySizeAndAnyKeysAndClicks(@ForAll long seed) {
    Random random = new Random(seed);
    String design =
        List.of("shell", "hanzi", "bars", "loopback", "ps2-leds", "paint").get(random.nextInt(6));
    Screen screen = new Screen(design, Glyphs.UNICODE, "type \"a\"\nsend \"\\e[2J\\xff啊\"");
    screen.pixels = random.nextInt(3) == 0 ? new PixelMode(Graphics.SIXEL, 3, 7, 256) : null;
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
      screen.state.closeOverlay();
      screen.menu(
          List.of(
                  "v",
                  "v",
                  "z+",
                  "z+++++++++",
                  "z-",
                  "i",
                  "i++++",
                  "i-------",
                  "ix",
                  "a",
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
              .get(random.nextInt(21)));
    }
  }

  @Test
  void theLastKeysWayLeavesOutAnEarlierKeysBreakCode() {
    String keys = "wait 20ms\nkey down a\nkey down b\nkey up a\nkey up b";
    assertThat(new Screen("shell", Glyphs.UNICODE, keys).menu("o").paint(80, 24))
        .contains("32 F0 32");
  }

  @Test
  void theMenuTurnsShortTapsOnAndOff() {
    Screen screen = new Screen("pong", Glyphs.UNICODE, "");
    assertThat(screen.menu("j").state.keyMode).isEqualTo(KeyMode.TAP);
    assertThat(screen.menu("j").state.keyMode).isEqualTo(KeyMode.AUTO);
  }
}
