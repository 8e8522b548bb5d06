package ttyboard.tui;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ttyboard.board.Chord;
import ttyboard.board.Frame;
import ttyboard.format.BadInputException;
import ttyboard.script.Input;
import ttyboard.script.Screenshots;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Key;
import ttyboard.tui.pane.Menu;
import ttyboard.tui.pane.Menu.Item;
import ttyboard.tui.pane.TextBox;

/** The menus, which reach every action with plain letters, and the help. */
final class Menus {
  private static final String KEYS =
      """
      The board's keys
       F1       this help
       F2       next focus: keyboard, serial, controls
       F3       next view: fit, follow, text
       Ctrl+]   the menu: designs, scope, zoom, reset, pause, screenshot
       Ctrl+Q   quit; so does Ctrl+C twice

      Every other key goes to the pane whose name is lit. In the controls, 0-9 and a-f flip \
      switches 0 to 15, and the arrows and Enter press the buttons. Switches, buttons and panes \
      can be clicked, and the wheel zooms and scrolls.

      The fit view shrinks the whole frame. Follow shows one VGA pixel for each half block and \
      pans to the cursor. Text turns the glyphs on the monitor back into characters.""";

  private final Stage stage;

  Menus(Stage stage) {
    this.stage = stage;
  }

  TextBox help() {
    Datasheet design = stage.snapshot.datasheet();
    List<String> parts = new ArrayList<>(stage.snapshot.run().faults());
    parts.add(stage.snapshot.run().verdict());
    parts.addAll(List.of(design.help().stripTrailing(), KEYS));
    parts.removeIf(String::isEmpty);
    return new TextBox(
        design.name() + ": " + design.summary(), String.join("\n\n", parts), stage::closeOverlay);
  }

  Menu main() {
    boolean paused = stage.snapshot.run().paused();
    return menu(
        "Menu",
        List.of(
            new Item('h', "Help", () -> stage.overlay = help()),
            new Item('d', "Choose a design…", () -> stage.overlay = designs()),
            new Item('r', "Reset", () -> stage.session.give(new Input.Reset())),
            new Item('p', paused ? "Resume" : "Pause", stage.session::togglePause),
            new Item('n', "Run one frame", stage.session::stepFrame),
            new Item('t', "Speed…", () -> stage.overlay = speeds()),
            new Item('k', "Focus: keyboard", () -> stage.focusOn(Focus.KEYBOARD)),
            new Item('s', "Focus: serial", () -> stage.focusOn(Focus.SERIAL)),
            new Item('c', "Focus: controls", () -> stage.focusOn(Focus.CONTROLS)),
            new Item('y', "Send a reserved key…", () -> stage.overlay = reservedKeys()),
            new Item('q', "Quit", stage.session::stop),
            new Item('v', "Next view", stage::nextView),
            new Item('z', "Zoom and pan", this::zoom),
            new Item(
                'o',
                stage.scopeOpen ? "Close the scope" : "Scope: see the wires",
                stage::toggleScope),
            new Item('w', "Pause and step the scope", this::holdScope),
            new Item(
                'm',
                stage.maximized == null ? "Maximise a pane…" : "Show all panes",
                this::maximize),
            new Item('g', "Log", () -> stage.focusOn(Focus.LOG)),
            new Item('x', "Screenshot", this::screenshot),
            new Item(
                'l',
                stage.serial.keyAtATime() ? "Serial: a line at a time" : "Serial: a key at a time",
                this::serialMode),
            new Item(
                'e',
                "Serial: change line end (" + stage.serial.lineEndName() + ")",
                this::lineEnd)));
  }

  private Menu menu(String title, List<Item> items) {
    return new Menu(title, items, stage::closeOverlay);
  }

  private Menu designs() {
    List<Item> items = new ArrayList<>();
    for (Datasheet design : stage.settings.designs()) {
      String label = String.format("%-10s %s", design.name(), design.summary());
      items.add(new Item((char) ('a' + items.size()), label, () -> load(design.name())));
    }
    return menu("Choose a design", items);
  }

  private void load(String name) {
    stage.session.load(
        name,
        reason ->
            stage.later.accept(
                () ->
                    stage.overlay =
                        new TextBox("Cannot load " + name, reason, stage::closeOverlay)));
  }

  private Menu speeds() {
    return menu(
        "Speed",
        List.of(
            speed('r', "Real time", 1),
            speed('t', "A tenth", 0.1),
            speed('h', "A hundredth: watch the digits scan", 0.01),
            speed('s', "A thousandth: watch each byte", 0.001),
            speed('m', "As fast as it can", Double.POSITIVE_INFINITY)));
  }

  private Item speed(char letter, String label, double factor) {
    return new Item(letter, label, () -> stage.session.setSpeed(factor));
  }

  private Menu reservedKeys() {
    return menu(
        "Send to the board",
        List.of(
            reserved('1', "F1", new KeyStroke(KeyType.F1)),
            reserved('2', "F2", new KeyStroke(KeyType.F2)),
            reserved('3', "F3", new KeyStroke(KeyType.F3)),
            reserved('q', "Ctrl+Q", new KeyStroke('q', true, false)),
            reserved('c', "Ctrl+C", new KeyStroke('c', true, false)),
            reserved(']', "Ctrl+]", new KeyStroke(']', true, false)),
            tap('l', "Caps Lock", Key.CAPSLOCK),
            tap('n', "Num Lock", Key.NUMLOCK),
            tap('o', "Scroll Lock", Key.SCROLLLOCK),
            tap('s', "Shift alone", Key.LEFTSHIFT),
            tap('t', "Ctrl alone", Key.LEFTCTRL),
            tap('a', "Alt alone", Key.LEFTALT),
            tap('r', "Print Screen", Key.PRINTSCREEN),
            tap('p', "Pause", Key.PAUSE)));
  }

  private Item reserved(char letter, String label, KeyStroke key) {
    return new Item(
        letter,
        label,
        () -> {
          Chord chord = Keys.chord(key);
          if (stage.focus == Focus.SERIAL) {
            stage.serial.sendKey(key);
          } else if (chord != null) {
            stage.session.give(new Input.TapKey(chord));
          }
        });
  }

  private Item tap(char letter, String label, Key key) {
    return new Item(letter, label, () -> stage.session.give(new Input.TapKey(Chord.of(key))));
  }

  private void maximize() {
    if (stage.maximized != null) {
      stage.toggleMaximized(stage.maximized);
      return;
    }
    stage.overlay =
        menu(
            "Maximise",
            List.of(
                new Item(
                    'm',
                    stage.scopeOpen ? "Scope" : "Monitor",
                    () -> stage.toggleMaximized(Layout.Part.MONITOR)),
                new Item('s', "Serial", () -> maximize(Focus.SERIAL)),
                new Item('c', "Controls", () -> maximize(Focus.CONTROLS)),
                new Item('g', "Log", () -> stage.focusOn(Focus.LOG))));
  }

  private void maximize(Focus focus) {
    stage.focusOn(focus);
    stage.toggleMaximized(Stage.partOf(focus));
  }

  private void zoom() {
    if (stage.scopeOpen) {
      stage.toggleScope();
    }
    stage.focusOn(Focus.PICTURE);
  }

  private void holdScope() {
    if (stage.scopeOpen) {
      stage.scope.setPaused(true);
    } else {
      stage.toggleScope();
    }
    stage.focusOn(Focus.SCOPE);
  }

  private void serialMode() {
    stage.serial.setKeyAtATime(!stage.serial.keyAtATime());
    stage.focusOn(Focus.SERIAL);
  }

  private void lineEnd() {
    stage.serial.nextLineEnd();
    stage.notice("Enter now sends " + stage.serial.lineEndName() + " on the serial port.");
  }

  private void screenshot() {
    Frame frame = stage.snapshot.video().frame();
    if (frame == null) {
      stage.notice("There is no picture to save.");
      return;
    }
    int number = 1;
    while (Files.exists(screenshotFile(number))) {
      number++;
    }
    try {
      Screenshots.write(frame, screenshotFile(number));
      stage.notice("Saved " + screenshotFile(number));
    } catch (BadInputException e) {
      stage.notice(String.valueOf(e.getMessage()));
    }
  }

  private static Path screenshotFile(int number) {
    return Path.of("ttyboard-" + number + ".png");
  }
}
