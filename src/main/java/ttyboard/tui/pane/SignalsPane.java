package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import ttyboard.run.Debugger;
import ttyboard.run.Session;
import ttyboard.run.SignalsView;
import ttyboard.signal.Probe;
import ttyboard.signal.Radix;
import ttyboard.signal.Time;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Pointer;

/** The pinned signals with their values and waveforms, and the keys that step the design. */
public final class SignalsPane {
  private record Wanted(int columns, @Nullable Probe chosen, List<Probe> glanced) {}

  private static final int BROWSING_ROWS = 14;
  private static final int LEAST_NAME = 8;
  private final Session session;
  private final Runnable leave;
  private final Runnable close;
  private final SignalWave wave;
  private final SignalBrowser browser;
  private final Map<String, Radix> radixes = new HashMap<>();
  private SignalsView view = SignalsView.NONE;
  private @Nullable Wanted wanted;
  private boolean browsing;

  /** The value that is being typed to run until; null while none is. */
  private @Nullable String until;

  private int chosen;
  private int top;

  /** Values only ever widen their column, so that the waveforms stand still. */
  private int valueColumns;

  /**
   * @param leave gives the keys back to the board
   */
  public SignalsPane(Session session, Glyphs glyphs, Runnable leave, Runnable close) {
    this.session = session;
    this.leave = leave;
    this.close = close;
    wave = new SignalWave(glyphs);
    browser =
        new SignalBrowser(this::toggle, name -> session.debug(debugger -> debugger.pin(name)));
  }

  public void see(SignalsView latest) {
    if (!Objects.equals(latest.tree(), view.tree())) {
      wanted = null;
    }
    chosen =
        latest.rows().size() > view.rows().size()
            ? latest.rows().size() - 1
            : Math.max(0, Math.min(chosen, latest.rows().size() - 1));
    view = latest;
    if (latest.tree() != null) {
      browser.see(latest.tree());
    }
  }

  public void setBrowsing(boolean browse) {
    browsing = browse;
    until = null;
  }

  /** Whether it has nothing to show but the hierarchy. */
  public boolean empty() {
    return view.rows().isEmpty();
  }

  /** The rows that it would like, out of those that there are. */
  public int rows(int available) {
    return view.tree() == null
        ? 5
        : browsing ? Math.max(BROWSING_ROWS, available / 2) : Math.max(3, view.rows().size()) + 3;
  }

  public String hint() {
    if (view.tree() == null) {
      return "q closes the pane, and Esc goes back.";
    }
    if (browsing) {
      return "Type to search. Enter pins, → opens, ← goes up. Esc shows the waveforms.";
    }
    return until != null
        ? "Type a value such as 12, 0x1f, 0b1x or a name; nothing for any change. Enter runs."
        : "←→ go from change to change, + - 0 zoom, c makes it the clock. Esc goes back.";
  }

  private @Nullable Probe probe() {
    return empty() ? null : view.rows().get(chosen).probe();
  }

  private Radix radix(Probe probe) {
    return radixes.getOrDefault(
        probe.path(),
        !probe.names().isEmpty()
            ? Radix.NAME
            : probe.width() < 4 || probe.shape().signed() ? Radix.DECIMAL : Radix.HEX);
  }

  private void toggle(Probe probe) {
    boolean pinned = view.rows().stream().anyMatch(row -> row.probe().equals(probe));
    session.debug(pinned ? debugger -> debugger.unpin(probe) : debugger -> debugger.pin(probe));
  }

  public void paste(String text) {
    if (browsing) {
      browser.append(text);
    } else if (until != null) {
      until += text.strip();
    }
  }

  public void key(KeyStroke key) {
    if (view.status().bad()) {
      session.debug(Debugger::dismiss);
    }
    if (browsing && (view.tree() != null || !view.status().bad())) {
      browsing = browser.key(key);
      if (!browsing && view.status().text().endsWith(Debugger.GIVE_UP)) {
        session.debug(Debugger::giveUpWaiting);
      }
    } else if (until != null) {
      prompt(key, until);
    } else {
      switch (key.getKeyType()) {
        case ArrowUp -> chosen = Math.max(0, chosen - 1);
        case ArrowDown -> chosen = Math.max(0, Math.min(view.rows().size() - 1, chosen + 1));
        case ArrowLeft, ArrowRight ->
            withChosen(
                (debugger, probe) ->
                    debugger.moveCursor(probe, key.getKeyType() == KeyType.ArrowLeft));
        case Delete, Backspace -> act('x');
        case Enter -> act('a');
        case Escape -> {
          if (view.status().text().endsWith(Debugger.GIVE_UP)) {
            session.debug(Debugger::giveUpWaiting);
          } else {
            leave.run();
          }
        }
        case Character -> act(key.isCtrlDown() ? 0 : key.getCharacter());
        default -> {}
      }
    }
  }

  private void prompt(KeyStroke key, String typed) {
    switch (key.getKeyType()) {
      case Enter -> {
        until = null;
        withChosen((debugger, probe) -> debugger.runUntil(probe, typed.strip()));
      }
      case Escape -> until = null;
      case Backspace -> until = typed.substring(0, Math.max(0, typed.length() - 1));
      case Character -> until = typed + key.getCharacter();
      default -> {}
    }
  }

  private void act(char letter) {
    Probe probe = probe();
    switch (letter) {
      case 'a', '/' -> setBrowsing(true);
      case 'x' -> withChosen(Debugger::unpin);
      case 'c' -> withChosen(Debugger::setClock);
      case 's' -> session.debug(Debugger::step);
      case 'u' -> until = probe == null ? null : "";
      case ' ', 'p' -> {
        session.debug(Debugger::cancel);
        session.togglePause();
      }
      case '+', '=', '-', '0' ->
          session.debug(debugger -> debugger.zoom(letter == '0' ? 0 : letter == '-' ? -1 : 1));
      case 'f' -> {
        if (probe != null) {
          radixes.put(
              probe.path(),
              Radix.values()[
                  (radix(probe).ordinal() + 1)
                      % (probe.names().isEmpty() ? Radix.NAME.ordinal() : Radix.values().length)]);
          valueColumns = 0;
        }
      }
      case 'q' -> close.run();
      default -> {}
    }
  }

  private void withChosen(BiConsumer<Debugger, Probe> action) {
    Probe probe = probe();
    if (probe != null) {
      session.debug(debugger -> action.accept(debugger, probe));
    }
  }

  /**
   * @param focus gives it the keys
   */
  public void draw(Canvas canvas, boolean focused, boolean paused, Runnable focus) {
    int x = Theme.title(canvas, "Signals", focused);
    canvas.onClick(focus);
    if (view.tree() == null) {
      TextBox.drawLines(
          canvas.part(1, 2, canvas.width() - 2, canvas.height() - 2),
          Cells.wrap(view.status().text(), canvas.width() - 2),
          0,
          Theme.GROUND);
      return;
    }
    String time =
        " "
            + (view.axis().cursorColumn() >= 0 ? "cursor " : "")
            + (paused ? Time.format(view.axis().cursor()) : view.axis().now() / Time.MS + "ms")
            + " ";
    boolean bad = view.status().bad();
    if (!view.status().text().isEmpty() && !bad) {
      canvas.text(
          x + 1,
          0,
          " "
              + Cells.cut(view.status().text(), Math.max(1, canvas.width() - x - time.length() - 4))
              + " ",
          Theme.CAPTION,
          Theme.GROUND);
    }
    canvas.text(
        canvas.width() - time.length(),
        0,
        time,
        paused ? Theme.CAPTION : Theme.FAINT,
        Theme.GROUND);
    List<String> refusal = bad ? Cells.wrap(view.status().text(), canvas.width() - 2) : List.of();
    int footer = Math.max(refusal.size(), browsing ? 0 : 2);
    Canvas body = canvas.part(0, 1, canvas.width(), canvas.height() - 1 - footer);
    int columns = wanted == null ? 0 : wanted.columns;
    if (browsing) {
      browser.draw(body, view, this::radix, focused);
    } else {
      columns = drawRows(body, focused, focus);
      drawScale(canvas.part(canvas.width() - columns - 1, canvas.height() - 2, columns, 1));
      drawKeys(canvas.part(0, canvas.height() - 1, canvas.width(), 1), focused, paused);
    }
    for (int y = 0; y < refusal.size(); y++) {
      Canvas row = canvas.part(0, canvas.height() - footer + y, canvas.width(), 1);
      row.fill(Theme.GROUND);
      row.text(1, 0, refusal.get(y), Theme.BAD, Theme.GROUND);
    }
    ask(new Wanted(columns, probe(), browsing ? browser.visible() : List.of()));
  }

  private void ask(Wanted now) {
    if (!now.equals(wanted)) {
      wanted = now;
      session.debug(debugger -> debugger.show(now.columns, now.chosen, now.glanced));
    }
  }

  /** Gives the columns that a waveform has. */
  private int drawRows(Canvas canvas, boolean focused, Runnable focus) {
    List<SignalsView.Row> rows = view.rows();
    if (rows.isEmpty()) {
      canvas.centered(
          canvas.height() / 2,
          "Nothing is pinned. Press a to find a signal.",
          Theme.FAINT,
          Theme.GROUND);
    }
    int names =
        Math.min(
            canvas.width() / 4,
            Math.max(
                LEAST_NAME,
                rows.stream().mapToInt(row -> row.probe().path().length()).max().orElse(0)));
    valueColumns =
        Math.min(
            canvas.width() / 2 - 4,
            Math.max(
                valueColumns,
                rows.stream()
                    .mapToInt(
                        row ->
                            Math.max(
                                text(row).length(),
                                radix(row.probe()) == Radix.NAME
                                    ? row.probe().names().values().stream()
                                        .mapToInt(String::length)
                                        .max()
                                        .orElse(0)
                                    : 0))
                    .max()
                    .orElse(0)));
    int start = names + valueColumns + 5;
    int columns = Math.max(0, canvas.width() - start - 1);
    top =
        Math.max(
            Math.max(0, chosen - canvas.height() + 1),
            Math.min(Math.min(top, chosen), rows.size() - canvas.height()));
    for (int y = 0; y < canvas.height() && top + y < rows.size(); y++) {
      int index = top + y;
      SignalsView.Row row = rows.get(index);
      boolean lit = focused && index == chosen;
      Canvas label = canvas.part(0, y, start - 1, 1);
      label.fill(lit ? Theme.ACCENT : Theme.GROUND);
      label.text(
          1,
          0,
          tail(row.probe().path(), names),
          lit ? Theme.GROUND : Theme.TEXT,
          lit ? Theme.ACCENT : Theme.GROUND);
      String value = tail(text(row), valueColumns);
      label.text(
          start - 2 - value.length(),
          0,
          value,
          lit ? Theme.GROUND : Theme.BRIGHT,
          lit ? Theme.ACCENT : Theme.GROUND);
      wave.draw(canvas.part(start, y, columns, 1), row, radix(row.probe()));
      canvas
          .part(0, y, canvas.width(), 1)
          .onMouse(
              pointer -> {
                if (pointer.wheel() != 0) {
                  act(pointer.wheel() > 0 ? '+' : '-');
                } else if (pointer.action() == Pointer.Action.DOWN) {
                  chosen = Math.min(index, Math.max(0, view.rows().size() - 1));
                  focus.run();
                }
              });
    }
    return columns;
  }

  private String text(SignalsView.Row row) {
    return row.value() == null ? "?" : radix(row.probe()).text(row.probe(), row.value());
  }

  private void drawScale(Canvas row) {
    if (empty()) {
      return;
    }
    String scale = Time.format(view.axis().step()) + " a column";
    int cursor = view.axis().cursorColumn();
    row.text(
        cursor >= 0 && cursor <= scale.length() ? row.width() - scale.length() : 0,
        0,
        scale,
        Theme.FAINT,
        Theme.GROUND);
    row.text(
        cursor < 0 ? row.width() - 3 : cursor,
        0,
        cursor < 0 ? "now" : "▲",
        cursor < 0 ? Theme.FAINT : Theme.CAPTION,
        Theme.GROUND);
  }

  private void drawKeys(Canvas row, boolean focused, boolean paused) {
    Probe probe = probe();
    if (until != null && probe != null) {
      int x =
          row.text(
              1,
              0,
              "Run until " + tail(probe.path(), row.width() / 3) + " is: ",
              Theme.CAPTION,
              Theme.GROUND);
      x = row.text(x, 0, tail(until, row.width() - x - 2), Theme.BRIGHT, Theme.GROUND);
      row.put(x, 0, ' ', Theme.GROUND, Theme.ACCENT);
      return;
    }
    if (!focused) {
      row.text(1, 0, "F2 or a click brings the keys here.", Theme.FAINT, Theme.GROUND);
      return;
    }
    int x = 1;
    for (String key :
        List.of(
            "a add",
            "x unpin",
            "f format",
            paused ? "p resume" : "p pause",
            "u until",
            "s step " + tail(view.clock(), 20),
            "q close")) {
      int end =
          row.text(
              row.put(x, 0, key.charAt(0), Theme.ACCENT, Theme.GROUND),
              0,
              key.substring(1),
              Theme.FAINT,
              Theme.GROUND);
      row.part(x, 0, end - x, 1).onClick(() -> act(key.charAt(0)));
      x = end + 2;
    }
  }

  /** Cuts a path or a number to a width. Its end says most. */
  static String tail(String text, int width) {
    return text.length() <= width
        ? text
        : width < 2 ? "" : "…" + text.substring(text.length() - width + 1);
  }
}
