package ttyboard.tui;

import java.util.List;
import java.util.Locale;
import ttyboard.tui.pane.KeyWay;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.pane.Theme;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;

/** The one-line parts of the screen: the message, the scan codes and the key bar. */
final class Bars {
  private static final int LONG_PASTE = 40;

  private final Stage stage;
  private final Menus menus;

  Bars(Stage stage, Menus menus) {
    this.stage = stage;
    this.menus = menus;
  }

  /** The most pressing thing that there is to say. */
  void drawMessage(Canvas canvas) {
    Snapshot.Run run = stage.snapshot.run();
    if (!stage.notice().isEmpty()) {
      say(canvas, stage.notice(), Theme.GROUND, Theme.CAPTION);
    } else if (!stage.building.isEmpty()) {
      say(canvas, stage.building, Theme.CAPTION, Theme.BAR);
    } else if (run.playing() && !stage.caption.isEmpty()) {
      say(canvas, stage.caption, Theme.CAPTION, Theme.BAR);
    } else if (stage.snapshot.ports().untyped() > LONG_PASTE) {
      say(
          canvas,
          "Typing the paste: " + stage.snapshot.ports().untyped() + " characters to go.",
          Theme.CAPTION,
          Theme.BAR);
    } else if (stage.focus.compareTo(Focus.SCOPE) >= 0) {
      say(canvas, stage.focus.hint, Theme.TEXT, Theme.BAR);
    } else if (!run.verdict().isEmpty()) {
      say(canvas, run.verdict(), run.failed() ? Theme.BAD : Theme.GOOD, Theme.BAR);
    } else if (!run.faults().isEmpty()) {
      say(canvas, "F1: " + run.faults().get(0), Theme.BAD, Theme.BAR);
    } else if (!stage.caption.isEmpty() && !stage.settings.demo()) {
      say(canvas, stage.caption, Theme.CAPTION, Theme.BAR);
    } else {
      say(canvas, hint(), Theme.TEXT, Theme.BAR);
    }
  }

  private String hint() {
    if (stage.focus == Focus.SERIAL
        && stage.serial.keyAtATime()
        && !stage.snapshot.datasheet().serialKeys()) {
      return "Each key goes out on the serial port at once. PageUp scrolls back.";
    }
    if (stage.scopeOpen) {
      return "Type, and watch the wires. Ctrl+] then w steps back; F3 closes the scope.";
    }
    return stage.focus == stage.homeFocus() ? stage.snapshot.datasheet().hint() : stage.focus.hint;
  }

  private static void say(Canvas canvas, String text, int ink, int paper) {
    canvas.fill(paper);
    canvas.text(
        1, 0, Cells.cut(text.lines().findFirst().orElse(""), canvas.width() - 1), ink, paper);
  }

  void drawKeyboard(Canvas canvas) {
    Snapshot.Ports ports = stage.snapshot.ports();
    int x = Theme.title(canvas, "Keyboard", stage.focus == Focus.KEYBOARD);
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
    List<Integer> codes = ports.scanCodes();
    int count = Math.max(0, Math.min(codes.size(), (canvas.width() - x - 1) / 3));
    if (count > 0) {
      canvas.text(
          x,
          0,
          " " + KeyWay.hex(codes.subList(codes.size() - count, codes.size())) + " ",
          Theme.CAPTION,
          Theme.GROUND);
    }
    canvas.onClick(() -> stage.focusOn(Focus.KEYBOARD));
  }

  void drawKeyBar(Canvas canvas) {
    canvas.fill(Theme.BAR);
    int x;
    if (stage.inDemo()) {
      x = key(canvas, 1, "Any key", "Take over", () -> {});
    } else {
      String view =
          stage.viewer.byHand() ? "zoom" : stage.viewer.view().name().toLowerCase(Locale.ROOT);
      x = key(canvas, 1, "F1", "Help", () -> stage.overlay = menus.help());
      if (canvas.width() >= 60) {
        x = key(canvas, x, "F2", "Focus", stage::nextFocus);
        x = key(canvas, x, "F3", stage.scopeOpen ? "scope" : view, stage::nextView);
      }
      x = key(canvas, x, "Ctrl+]", "Menu", () -> stage.overlay = menus.main());
    }
    x = key(canvas, x, "Ctrl+Q", "Quit", stage.session::stop);
    Snapshot snapshot = stage.snapshot;
    String pace = snapshot.run().pace();
    String state = snapshot.video().headline() + " " + String.format("%4s", pace);
    for (String status : List.of(snapshot.datasheet().name() + " " + state, state, pace)) {
      int start = canvas.width() - Cells.width(status) - 1;
      if (start >= x - 1) {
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
