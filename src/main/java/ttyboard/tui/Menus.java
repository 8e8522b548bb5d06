package ttyboard.tui;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ttyboard.board.Chord;
import ttyboard.board.Frame;
import ttyboard.board.SerialFormat;
import ttyboard.format.BadInputException;
import ttyboard.script.Input;
import ttyboard.script.Screenshots;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Key;
import ttyboard.tui.pane.Menu;
import ttyboard.tui.pane.Menu.Group;
import ttyboard.tui.pane.Menu.Item;
import ttyboard.tui.pane.SignalsPane;
import ttyboard.tui.pane.TextBox;

/** The menus, which reach every action with plain letters, and the help. */
final class Menus {
  private static final String KEYS =
      """
      The board's keys
       Ctrl+O   the menu, which has every action; Ctrl+] opens it too
       F1       this help; or h in the menu
       F2       next focus: keyboard, serial, controls
       F3       next view: auto, fit, follow, text; or v in the menu
       Ctrl+Q   quit; or q in the menu, or Ctrl+C twice

      Every other key goes to the pane whose name is lit. In the controls, the key under a \
      switch flips it, and the arrows and Enter press the buttons. Switches, buttons and panes \
      can be clicked, and the wheel zooms and scrolls. Esc cancels a long paste.

      For two players, or a diagonal, a in the menu keeps each key down until it is pressed \
      again. To read a score, i in the menu pins a magnifier on it.

      The auto view shows text as text, and a picture whole. Fit always shows the whole frame. \
      Follow shows one VGA pixel for each half block and pans to the cursor. Text turns the \
      glyphs on the monitor back into characters.""";

  private final ScreenState state;
  private final KeyHold hold;

  Menus(ScreenState state, KeyHold hold) {
    this.state = state;
    this.hold = hold;
  }

  TextBox help() {
    Datasheet design = state.snapshot.datasheet();
    List<String> parts = new ArrayList<>(state.snapshot.run().faults());
    parts.add(state.snapshot.run().verdict());
    parts.addAll(List.of(state.named(design.help()).stripTrailing(), KEYS));
    parts.removeIf(String::isEmpty);
    return new TextBox(
        design.name() + ": " + design.summary(), String.join("\n\n", parts), state::closeOverlay);
  }

  Menu main() {
    return new Menu(
        "Menu", List.of(board(), keys(), serial(), screen(), tools()), state::closeOverlay);
  }

  private Group board() {
    boolean paused = state.snapshot.run().paused();
    return new Group(
        "Board",
        List.of(
            new Item('h', "Help", () -> state.overlay = help()),
            new Item('d', "Choose a design…", () -> state.overlay = designs()),
            new Item('r', "Reset", () -> state.session.give(new Input.Reset())),
            new Item('p', paused ? "Resume" : "Pause", state.session::togglePause),
            new Item('n', "Run one frame", state.session::stepFrame),
            new Item('t', "Speed…", () -> state.overlay = speeds()),
            new Item('q', "Quit", state.session::stop)));
  }

  private Group keys() {
    boolean latched = state.keyMode == KeyMode.LATCH;
    return new Group(
        "Keys",
        List.of(
            new Item('k', "Focus: keyboard", () -> state.focusOn(Focus.KEYBOARD)),
            new Item('s', "Focus: serial", () -> state.focusOn(Focus.SERIAL)),
            new Item('c', "Focus: controls", () -> state.focusOn(Focus.CONTROLS)),
            new Item(
                'a',
                latched ? "Keys come up again" : "Keys stay down (latch)",
                () -> toggleKeys(KeyMode.LATCH)),
            new Item(
                'j',
                state.keyMode == KeyMode.TAP ? "Unbroken holds" : "Short taps",
                () -> toggleKeys(KeyMode.TAP)),
            new Item('y', "Send a reserved key…", () -> state.overlay = reservedKeys())));
  }

  private Group serial() {
    return new Group(
        "Serial",
        List.of(
            new Item(
                'l',
                state.serial.keyAtATime() ? "A line at a time" : "A key at a time",
                this::serialMode),
            new Item('e', "Change line end (" + state.serial.lineEndName() + ")", this::lineEnd),
            new Item('b', "Rate and frame…", () -> state.overlay = serialFormats())));
  }

  private Group screen() {
    return new Group(
        "Screen",
        List.of(
            new Item('v', "Next view", state::nextView),
            new Item('i', "Magnifier", this::magnify),
            new Item('z', "Zoom and pan", () -> inspect(Focus.PICTURE)),
            new Item(
                'm',
                state.maximized == null ? "Maximise a pane…" : "Show all panes",
                this::maximize),
            new Item('x', "Screenshot", this::screenshot)));
  }

  private Group tools() {
    return new Group(
        "Debug",
        List.of(
            new Item(
                'o',
                state.scopeOpen ? "Close the scope" : "Scope: see the wires",
                state::toggleScope),
            new Item('w', "Pause and step the scope", this::holdScope),
            new Item('g', "Log", () -> state.focusOn(Focus.LOG)),
            new Item('u', "Signals: look inside", this::signals)));
  }

  private void signals() {
    SignalsPane pane = state.openSignals();
    pane.setBrowsing(pane.empty());
    state.focusOn(Focus.SIGNALS);
  }

  private Menu menu(String title, List<Item> items) {
    return new Menu(title, List.of(new Group("", items)), state::closeOverlay);
  }

  private void toggleKeys(KeyMode mode) {
    KeyMode usual = state.settings.keys() == mode ? KeyMode.AUTO : state.settings.keys();
    state.keyMode = state.keyMode == mode ? usual : mode;
    hold.setMode(state.keyMode);
    state.notice("");
  }

  private void magnify() {
    if (state.snapshot.video().frame() == null) {
      state.notice("There is no picture to magnify.");
      return;
    }
    if (!state.magnifier.open()) {
      state.magnifier.pin(null);
    }
    inspect(Focus.MAGNIFIER);
  }

  private Menu designs() {
    List<Item> items = new ArrayList<>();
    for (Datasheet design : state.settings.designs()) {
      String label = String.format("%-10s %s", design.name(), design.summary());
      items.add(new Item((char) ('a' + items.size()), label, () -> load(design.name())));
    }
    return menu("Choose a design", items);
  }

  private void load(String name) {
    state.session.load(
        name,
        reason ->
            state.later.accept(
                () ->
                    state.overlay =
                        new TextBox("Cannot load " + name, reason, state::closeOverlay)));
  }

  private Menu serialFormats() {
    SerialFormat format = state.snapshot.ports().format();
    List<Item> rates = new ArrayList<>();
    for (int rate : List.of(1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 921600)) {
      rates.add(serialFormat((char) ('a' + rates.size()), rate + " baud", format.withBaud(rate)));
    }
    List<Item> frame = new ArrayList<>();
    for (int bits = 8; bits >= 5; bits--) {
      frame.add(
          serialFormat(
              (char) ('0' + bits),
              bits + " data bits",
              new SerialFormat(format.baud(), bits, format.parity(), format.stopBits())));
    }
    for (String parity : List.of("nNo", "vEven", "oOdd")) {
      frame.add(
          serialFormat(
              parity.charAt(0),
              parity.substring(1) + " parity",
              new SerialFormat(
                  format.baud(), format.dataBits(), parity.charAt(1), format.stopBits())));
    }
    for (int bits = 1; bits <= 2; bits++) {
      frame.add(
          serialFormat(
              (char) ('0' + bits),
              bits == 1 ? "1 stop bit" : "2 stop bits",
              new SerialFormat(format.baud(), format.dataBits(), format.parity(), bits)));
    }
    return new Menu(
        "Serial: " + format.baud() + " " + format.frame(),
        List.of(new Group("Rate", rates), new Group("Frame", frame)),
        state::closeOverlay);
  }

  private Item serialFormat(char letter, String label, SerialFormat format) {
    return new Item(
        letter,
        label,
        () -> {
          state.session.give(new Input.SetSerial(format));
          state.notice(
              "The serial cable is now " + format.baud() + " baud, " + format.frame() + ".");
        });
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
    return new Item(letter, label, () -> state.session.setSpeed(factor));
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
            reserved('m', "Ctrl+O", new KeyStroke('o', true, false)),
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
          if (state.focus == Focus.SERIAL) {
            state.serial.sendKey(key);
          } else if (chord != null) {
            state.session.give(new Input.TapKey(chord));
          }
        });
  }

  private Item tap(char letter, String label, Key key) {
    return new Item(letter, label, () -> state.session.give(new Input.TapKey(Chord.of(key))));
  }

  private void maximize() {
    if (state.maximized != null) {
      state.toggleMaximized(state.maximized);
      return;
    }
    state.overlay =
        menu(
            "Maximise",
            List.of(
                new Item(
                    'm',
                    state.scopeOpen ? "Scope" : "Monitor",
                    () -> state.toggleMaximized(Layout.Part.MONITOR)),
                new Item('s', "Serial", () -> maximize(Focus.SERIAL)),
                new Item('c', "Controls", () -> maximize(Focus.CONTROLS)),
                new Item(
                    'u',
                    "Signals",
                    () -> {
                      signals();
                      maximize(Focus.SIGNALS);
                    }),
                new Item('g', "Log", () -> state.focusOn(Focus.LOG))));
  }

  private void maximize(Focus focus) {
    state.focusOn(focus);
    state.toggleMaximized(ScreenState.partOf(focus));
  }

  private void inspect(Focus focus) {
    if (state.scopeOpen) {
      state.toggleScope();
    }
    state.focusOn(focus);
  }

  private void holdScope() {
    if (state.scopeOpen) {
      state.scope.setPaused(true);
    } else {
      state.toggleScope();
    }
    state.focusOn(Focus.SCOPE);
  }

  private void serialMode() {
    state.serial.setKeyAtATime(!state.serial.keyAtATime());
    state.focusOn(Focus.SERIAL);
  }

  private void lineEnd() {
    state.serial.nextLineEnd();
    state.notice("Enter now sends " + state.serial.lineEndName() + " on the serial port.");
  }

  private void screenshot() {
    Frame frame = state.snapshot.video().frame();
    if (frame == null) {
      state.notice("There is no picture to save.");
      return;
    }
    int number = 1;
    while (Files.exists(screenshotFile(number))) {
      number++;
    }
    try {
      Screenshots.write(frame, screenshotFile(number));
      state.notice("Saved " + screenshotFile(number));
    } catch (BadInputException e) {
      state.notice(String.valueOf(e.getMessage()));
    }
  }

  private static Path screenshotFile(int number) {
    return Path.of("ttyboard-" + number + ".png");
  }
}
