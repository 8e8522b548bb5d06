package ttyboard.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ttyboard.board.BenchSetup;
import ttyboard.board.Board;
import ttyboard.design.Catalog;
import ttyboard.design.DesignOptions;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;
import ttyboard.script.Desk;
import ttyboard.script.Player;
import ttyboard.script.Script;
import ttyboard.signal.Design;

/** A design on a powered board, driven by scripts. Each script goes on where the last one ended. */
public final class Rig implements AutoCloseable {
  private final Desk desk;
  private final Player player;
  private final StringBuilder printed = new StringBuilder();
  private final StringBuilder serial = new StringBuilder();
  private final List<String> log = new ArrayList<>();

  private Rig(Design design, BenchSetup setup, Font font) {
    desk = new Desk(design, setup, Rig::builtIn);
    player = new Player(parse(""), desk, font, printed::append);
    desk.plug(board -> board.serial.onByte(value -> serial.append((char) value)));
    desk.plug(board -> board.pins.debug.onLog(log::add));
    desk.powerOn();
  }

  public static Rig of(Design design) {
    return of(design, BenchSetup.DEFAULT, Fonts.standard());
  }

  public static Rig of(String builtIn) {
    return of(builtIn(builtIn));
  }

  /** The font is the one that text is read in. */
  public static Rig of(Design design, BenchSetup setup, Font font) {
    return new Rig(design, setup, font);
  }

  private static Design builtIn(String name) {
    return Catalog.named(name).orElseThrow().factory().apply(DesignOptions.NONE);
  }

  private static Script parse(String text) {
    return Script.parse(text, "script", Path.of(""), Catalog.names());
  }

  /** Plays a script and gives what it printed. A failed expect fails the test. */
  public String play(String script) {
    printed.setLength(0);
    player.start(parse(script));
    for (long wake = player.play(); !player.finished(); wake = player.play()) {
      desk.advance(wake);
    }
    if (player.failure() != null) {
      fail(player.failure());
    }
    return printed.toString();
  }

  public Board board() {
    return desk.board();
  }

  public Desk desk() {
    return desk;
  }

  /** Everything that has arrived on the serial port, one character for each byte. */
  public String serial() {
    return serial.toString();
  }

  /** The lines that the design has logged. */
  public List<String> log() {
    return log;
  }

  @Override
  public void close() {
    desk.close();
  }
}
