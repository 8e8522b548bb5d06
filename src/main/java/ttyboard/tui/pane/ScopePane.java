package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Capture;
import ttyboard.board.Capture.Channel;
import ttyboard.tui.term.Canvas;

/** The PS/2, UART and sync lines with their bits named. It can be paused, and stepped by bytes. */
public final class ScopePane {
  private static final Set<Channel> KEYBOARD =
      EnumSet.of(Channel.FROM_KEYBOARD, Channel.TO_KEYBOARD);
  private static final Set<Channel> MOUSE = EnumSet.of(Channel.FROM_MOUSE, Channel.TO_MOUSE);
  private static final Set<Channel> PS2 = EnumSet.range(Channel.FROM_KEYBOARD, Channel.TO_MOUSE);
  private static final Set<Channel> UART = EnumSet.of(Channel.UART_RX, Channel.UART_TX);

  /** With this many rows, each cable and each direction has a place of its own. */
  private static final int ROOMY = 32;

  private Snapshot.Traces traces = Snapshot.Traces.NONE;
  private boolean paused;

  /** How high each line is drawn. */
  private int rows = 2;

  /** How many of the captured bytes are on show, the last of them being the chosen one. */
  private int shown;

  public void see(Snapshot.Traces latest) {
    if (!paused) {
      traces = latest;
      shown = latest.bytes().size();
    }
  }

  public boolean paused() {
    return paused;
  }

  public void setPaused(boolean pause) {
    paused = pause;
  }

  /** The captured bytes up to the chosen one. */
  public List<Capture> bytes() {
    return traces.bytes().subList(0, shown);
  }

  public void key(KeyStroke key) {
    switch (key.getKeyType()) {
      case ArrowLeft, ArrowUp -> step(-1);
      case ArrowRight, ArrowDown -> step(1);
      case Home -> step(-traces.bytes().size());
      case End -> step(traces.bytes().size());
      case Enter -> paused = !paused;
      default -> paused ^= Character.valueOf(' ').equals(key.getCharacter());
    }
  }

  public void step(int bytes) {
    paused = true;
    shown = Math.min(traces.bytes().size(), Math.max(1, shown + bytes));
  }

  public void draw(Canvas canvas, boolean focused) {
    boolean roomy = canvas.height() >= ROOMY;
    rows = canvas.height() >= ROOMY + 8 || (!roomy && canvas.height() >= 21) ? 3 : 2;
    int gap = canvas.height() >= ROOMY + 13 || (rows == 2 && canvas.height() >= 19) ? 1 : 0;
    int y = section(canvas, 0, "PS/2", roomy ? KEYBOARD : PS2) + gap;
    if (roomy) {
      y = section(canvas, y, "PS/2 mouse", MOUSE) + gap;
      y = section(canvas, y, "UART in", EnumSet.of(Channel.UART_RX)) + gap;
      y = section(canvas, y, "UART out", EnumSet.of(Channel.UART_TX)) + gap;
    } else {
      y = section(canvas, y, "UART", UART) + gap;
    }
    drawSync(canvas.part(0, y, canvas.width(), canvas.height() - y));
    String state = paused ? " paused " + shown + "/" + traces.bytes().size() + " " : " live ";
    canvas.text(
        canvas.width() - state.length(),
        0,
        state,
        focused ? Theme.GROUND : Theme.CAPTION,
        focused ? Theme.ACCENT : Theme.GROUND);
  }

  private int section(Canvas canvas, int y, String name, Set<Channel> channels) {
    Canvas part = canvas.part(0, y, canvas.width(), 2 + (PS2.containsAll(channels) ? 2 : 1) * rows);
    int x = Theme.title(part, name, false);
    Capture capture = latest(channels);
    if (!paused && capture != null && capture.channel() == Channel.FROM_KEYBOARD) {
      // The break codes follow too soon for anyone to have seen the make code.
      Press press = Press.lastIn(bytes());
      capture = press == null ? capture : press.make();
    }
    if (capture == null) {
      part.centered(
          part.height() / 2,
          channels.contains(Channel.FROM_KEYBOARD) ? "idle: press a key" : "idle",
          Theme.FAINT,
          Theme.GROUND);
      return y + part.height();
    }
    x = part.text(x, 0, way(capture.channel()) + " ", Theme.FAINT, Theme.GROUND);
    x = part.text(x, 0, decoded(capture) + " ", Theme.BRIGHT, Theme.GROUND);
    part.text(
        x, 0, capture.fault().isEmpty() ? "" : capture.fault() + " ", Theme.BAD, Theme.GROUND);
    boolean chosen = paused && capture.equals(traces.bytes().get(shown - 1));
    Waveform.draw(
        part.part(0, 1, part.width(), part.height() - 1),
        capture,
        rows,
        chosen ? Theme.ACCENT : Theme.GOOD);
    return y + part.height();
  }

  private void drawSync(Canvas canvas) {
    for (int i = 0; i < 2; i++) {
      String name = i == 0 ? "hs" : "vs";
      Canvas part = canvas.part(0, (1 + rows) * i, canvas.width(), 1 + rows);
      int x = Theme.title(part, i == 0 ? "VGA line" : "VGA frame", false);
      Capture period =
          traces.sync().stream()
              .filter(each -> each.traces().get(0).name().equals(name))
              .findFirst()
              .orElse(null);
      if (period == null) {
        part.centered(1, "no pulses", Theme.FAINT, Theme.GROUND);
        continue;
      }
      List<Long> edges = period.traces().get(0).edges();
      String times =
          Waveform.duration(edges.get(2) - edges.get(0))
              + ", sync pulse "
              + Waveform.duration(edges.get(1) - edges.get(0));
      part.text(x, 0, times + " ", Theme.FAINT, Theme.GROUND);
      Waveform.draw(part.part(0, 1, part.width(), rows), period, rows, Theme.GOOD);
    }
  }

  private @Nullable Capture latest(Set<Channel> channels) {
    for (int i = shown - 1; i >= 0; i--) {
      if (channels.contains(traces.bytes().get(i).channel())) {
        return traces.bytes().get(i);
      }
    }
    return null;
  }

  private static String way(Channel channel) {
    return switch (channel) {
      case FROM_KEYBOARD -> "keyboard → FPGA";
      case TO_KEYBOARD -> "FPGA → keyboard";
      case FROM_MOUSE -> "mouse → FPGA";
      case TO_MOUSE -> "FPGA → mouse";
      case UART_RX -> "port → FPGA";
      default -> "FPGA → port";
    };
  }

  private static String decoded(Capture capture) {
    int data = capture.data();
    String hex = String.format("0x%02X", data);
    return UART.contains(capture.channel()) && data >= ' ' && data < 0x7f
        ? hex + " '" + (char) data + "'"
        : hex;
  }
}
