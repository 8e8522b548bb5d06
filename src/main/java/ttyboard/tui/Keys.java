package ttyboard.tui;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Chord;
import ttyboard.script.Input;
import ttyboard.signal.Button;
import ttyboard.signal.Key;
import ttyboard.tui.pane.Menu;
import ttyboard.tui.pane.TextBox;

/** Decides where each key and each paste goes. */
final class Keys {
  private static final long DOUBLE_INTERRUPT_NANOS = 1_000_000_000;

  private final Stage stage;
  private final Menus menus;
  private final Fingers fingers;
  private long lastInterrupt = System.nanoTime() - DOUBLE_INTERRUPT_NANOS;

  Keys(Stage stage) {
    this.stage = stage;
    menus = new Menus(stage);
    fingers = new Fingers(stage.session::give, stage.session::giveRepeat);
  }

  Menus menus() {
    return menus;
  }

  Fingers fingers() {
    return fingers;
  }

  static boolean isControl(KeyStroke key, char letter) {
    return key.isCtrlDown() && Character.valueOf(letter).equals(key.getCharacter());
  }

  /** The time is when the key came, on the wall clock. */
  void key(KeyStroke key, long time) {
    stage.verdictSeen = true;
    stage.caption = stage.snapshot.run().playing() && !stage.inDemo() ? stage.caption : "";
    if (isControl(key, 'c')) {
      if (time - lastInterrupt < DOUBLE_INTERRUPT_NANOS) {
        stage.session.stop();
      }
      lastInterrupt = time;
    }
    if (!handOver()) {
      route(key, time);
    }
    if (isControl(key, 'c')) {
      stage.notice("Ctrl+C goes to the board. Ctrl+Q quits, and so does Ctrl+C twice.");
    }
  }

  /** Ends a demo, and says whether there was one. */
  boolean handOver() {
    if (!stage.inDemo()) {
      return false;
    }
    stage.handedOver = true;
    stage.session.endScript();
    stage.notice("The board is yours. F1 explains it, and Ctrl+Q quits.");
    return true;
  }

  private void route(KeyStroke key, long time) {
    if (isControl(key, ']')) {
      stage.overlay = stage.overlay instanceof Menu ? null : menus.main();
    } else if (key.getKeyType() == KeyType.F1) {
      stage.overlay = stage.overlay instanceof TextBox ? null : menus.help();
    } else if (stage.overlay != null) {
      stage.overlay.key(key);
    } else if (key.getKeyType() == KeyType.F2) {
      stage.nextFocus();
    } else if (key.getKeyType() == KeyType.F3) {
      stage.nextView();
    } else {
      switch (stage.focus) {
        case KEYBOARD -> keyboard(key, time);
        case SERIAL -> stage.serial.key(key);
        case CONTROLS -> controls(key, time);
        default -> tool(key);
      }
    }
  }

  void released(KeyStroke key) {
    Chord chord = chord(key);
    fingers.released(chord == null ? null : chord.last());
  }

  void paste(String text) {
    if (handOver() || stage.overlay != null) {
      return;
    }
    if (stage.focus == Focus.SERIAL) {
      stage.serial.paste(text);
    } else if (stage.focus == Focus.KEYBOARD) {
      fingers.releaseAll();
      int[] typable = text.codePoints().filter(c -> Chord.typing(c) != null).toArray();
      stage.session.give(new Input.Type(new String(typable, 0, typable.length)));
      text.codePoints().filter(c -> Chord.typing(c) == null).findFirst().ifPresent(this::noKey);
    } else {
      stage.notice("A paste goes to the keyboard or the serial pane; F2 moves the focus.");
    }
  }

  private void keyboard(KeyStroke key, long time) {
    Chord chord = chord(key);
    if (chord != null && stage.session.racing()) {
      stage.session.give(new Input.TapKey(chord));
    } else if (chord != null) {
      fingers.press(chord, time);
    } else if (key.getCharacter() != null) {
      noKey(key.getCharacter());
    }
  }

  private void noKey(int character) {
    stage.notice(
        "No key of a US keyboard makes '"
            + Character.toString(character)
            + "'. The serial pane (F2) can send it.");
  }

  private void controls(KeyStroke key, long time) {
    Chord chord = chord(key);
    if (chord == null || key.isCtrlDown() || key.isAltDown()) {
      return;
    }
    Button button =
        switch (chord.last()) {
          case UP -> Button.UP;
          case DOWN -> Button.DOWN;
          case LEFT -> Button.LEFT;
          case RIGHT -> Button.RIGHT;
          case ENTER, SPACE -> Button.CENTER;
          default -> null;
        };
    int index = key.getCharacter() == null ? -1 : Character.digit(key.getCharacter(), 16);
    if (button != null) {
      fingers.press(button, chord.last(), time);
    } else if (index >= 0) {
      stage.session.flipSwitch(index);
    } else {
      stage.notice(Focus.CONTROLS.hint);
    }
  }

  /** The scope, the log and the zoom, which Esc leaves. */
  private void tool(KeyStroke key) {
    KeyType type = key.getKeyType();
    int right = type == KeyType.ArrowRight ? 1 : type == KeyType.ArrowLeft ? -1 : 0;
    int down = type == KeyType.ArrowDown ? 1 : type == KeyType.ArrowUp ? -1 : 0;
    char character = key.getCharacter() == null ? 0 : key.getCharacter();
    if (type == KeyType.Escape) {
      stage.scope.setPaused(false);
      stage.focusOn(stage.homeFocus());
    } else if (stage.focus == Focus.SCOPE) {
      stage.scope.key(key);
    } else if (stage.focus == Focus.LOG) {
      stage.log.scroll(-down);
      stage.log.scrollPages(type == KeyType.PageUp ? 1 : type == KeyType.PageDown ? -1 : 0);
    } else if (right != 0 || down != 0) {
      stage.viewer.pan(right, down);
    } else if (character == '+' || character == '=' || character == '-') {
      stage.viewer.zoom(character == '-' ? -1 : 1, null);
    } else if (character == '0') {
      stage.viewer.setView(stage.viewer.view());
    }
  }

  /** The keys of a US keyboard for a terminal's key, or null if there are none. */
  static @Nullable Chord chord(KeyStroke key) {
    KeyType type = key.getKeyType();
    Chord chord =
        switch (type) {
          case Character -> Chord.typing(key.getCharacter());
          case Escape -> Chord.of(Key.ESC);
          case ReverseTab -> Chord.of(Key.LEFTSHIFT, Key.TAB);
          default ->
              Chord.of(Key.valueOf(type.name().replace("Arrow", "").toUpperCase(Locale.ROOT)));
        };
    if (chord == null) {
      return null;
    }
    chord = key.isShiftDown() ? chord.with(Key.LEFTSHIFT) : chord;
    chord = key.isAltDown() ? chord.with(Key.LEFTALT) : chord;
    return key.isCtrlDown() ? chord.with(Key.LEFTCTRL) : chord;
  }
}
