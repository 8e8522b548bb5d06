package ttyboard.tui;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import ttyboard.signal.Key;
import ttyboard.signal.Peripheral;
import ttyboard.tui.pane.KeyTrace;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.pane.Theme;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;

/** The one-line parts of the screen: the message, the scan codes and the key bar. */
final class StatusBars {
  private final ScreenState state;
  private final Menus menus;
  private final KeyHold hold;

  StatusBars(ScreenState state, Keys keys) {
    this.state = state;
    menus = keys.menus();
    hold = keys.hold();
  }

  /** The most pressing thing that there is to say. */
  void drawMessage(Canvas canvas) {
    Snapshot.Run run = state.snapshot.run();
    if (!state.notice().isEmpty()) {
      say(canvas, state.named(state.notice()), Theme.GROUND, Theme.CAPTION);
    } else if (!state.building.isEmpty()) {
      say(canvas, state.building, Theme.CAPTION, Theme.BAR);
    } else if (run.playing() && !state.caption.isEmpty()) {
      say(canvas, state.caption, Theme.CAPTION, Theme.BAR);
    } else if (state.pasteLeft() > Keys.LONG_PASTE) {
      say(
          canvas,
          "Typing the paste: " + state.pasteLeft() + " characters to go. Esc cancels it.",
          Theme.CAPTION,
          Theme.BAR);
    } else if (state.focus == Focus.SIGNALS && state.signals != null && run.verdict().isEmpty()) {
      say(canvas, state.signals.hint(), Theme.TEXT, Theme.BAR);
    } else if (state.focus.compareTo(Focus.SCOPE) >= 0 && state.focus != Focus.SIGNALS) {
      say(canvas, state.focus.hint, Theme.TEXT, Theme.BAR);
    } else if (!run.verdict().isEmpty()) {
      say(canvas, run.verdict(), run.failed() ? Theme.BAD : Theme.GOOD, Theme.BAR);
    } else if (!run.faults().isEmpty()) {
      say(canvas, state.named("F1: ") + run.faults().get(0), Theme.BAD, Theme.BAR);
    } else if (!state.caption.isEmpty() && !state.settings.demo()) {
      say(canvas, state.caption, Theme.CAPTION, Theme.BAR);
    } else {
      say(canvas, state.named(hint()), Theme.TEXT, Theme.BAR);
    }
  }

  private String hint() {
    if (state.focus == Focus.SERIAL
        && state.serial.keyAtATime()
        && !state.snapshot.datasheet().serialKeys()) {
      return "Each key goes out on the serial port at once. PageUp scrolls back.";
    }
    if (state.scopeOpen) {
      return "Type, and watch the wires. Ctrl+O then w steps back; F3 closes the scope.";
    }
    if (state.keyMode == KeyMode.LATCH && state.focus != Focus.SERIAL) {
      return "Each key stays down until you press it again. Ctrl+O then a ends that.";
    }
    return state.focus == state.homeFocus() ? state.snapshot.datasheet().hint() : state.focus.hint;
  }

  private static void say(Canvas canvas, String text, int ink, int paper) {
    canvas.fill(paper);
    canvas.text(
        1, 0, Cells.cut(text.lines().findFirst().orElse(""), canvas.width() - 1), ink, paper);
  }

  void drawKeyboard(Canvas canvas) {
    Snapshot.Ports ports = state.snapshot.ports();
    int x = Theme.title(canvas, "Keyboard", state.focus == Focus.KEYBOARD);
    List<String> locks = List.of(" Scroll", " Num", " Caps");
    for (int led = 0; led < locks.size(); led++) {
      x =
          canvas.text(
              x,
              0,
              (ports.keyboardLeds() >> led & 1) == 0 ? "" : locks.get(led),
              Theme.GOOD,
              Theme.GROUND);
    }
    if (state.keyMode == KeyMode.LATCH) {
      String down = hold.latched().stream().map(Key::label).collect(Collectors.joining(" "));
      x = canvas.put(x, 0, ' ', Theme.TEXT, Theme.GROUND);
      x =
          canvas.text(
              x,
              0,
              down.isEmpty() ? " none down " : " down: " + down + " ",
              Theme.GROUND,
              Theme.CAPTION);
    }
    List<Integer> codes = ports.scanCodes();
    int count = Math.max(0, Math.min(codes.size(), (canvas.width() - x - 1) / 3));
    if (count > 0) {
      canvas.text(
          x,
          0,
          " " + KeyTrace.hex(codes.subList(codes.size() - count, codes.size())) + " ",
          Theme.CAPTION,
          Theme.GROUND);
    }
    canvas.onClick(() -> state.focusOn(Focus.KEYBOARD));
  }

  void drawKeyBar(Canvas canvas) {
    canvas.fill(Theme.BAR);
    int x;
    if (state.inDemo()) {
      x = key(canvas, 1, "Any key", "Take over", () -> {});
    } else {
      String view =
          state.viewer.byHand() ? "zoom" : state.viewer.view().name().toLowerCase(Locale.ROOT);
      x = 1;
      if (canvas.width() >= 44 && !state.vsCode) {
        x = key(canvas, x, "F1", "Help", () -> state.overlay = menus.help());
      }
      if (canvas.width() >= 60) {
        x = key(canvas, x, "F2", "Focus", state::nextFocus);
        x = key(canvas, x, state.named("F3"), state.scopeOpen ? "scope" : view, state::nextView);
      }
      x = key(canvas, x, "Ctrl+O", "Menu", () -> state.overlay = menus.main());
    }
    x = key(canvas, x, state.named("Ctrl+Q"), "Quit", state.session::stop);
    Snapshot snapshot = state.snapshot;
    String pace = snapshot.run().pace();
    // A design that has no video is not short of a signal.
    boolean video = snapshot.used().contains(Peripheral.MONITOR);
    String mode = (video ? snapshot.video().headline() + " " : "") + String.format("%4s", pace);
    for (String status : List.of(snapshot.datasheet().name() + " " + mode, mode, pace)) {
      int start = canvas.width() - Cells.width(status) - 1;
      if (start >= x) {
        canvas.text(
            start, 0, status, snapshot.run().paused() ? Theme.CAPTION : Theme.TEXT, Theme.BAR);
        return;
      }
    }
  }

  private static int key(Canvas canvas, int x, String key, String label, Runnable action) {
    int end =
        canvas.text(
            canvas.text(x, 0, key + " ", Theme.ACCENT, Theme.BAR),
            0,
            label,
            Theme.FAINT,
            Theme.BAR);
    canvas.part(x, 0, end - x, 1).onClick(action);
    return end + (canvas.width() >= 100 ? 2 : 1);
  }
}
