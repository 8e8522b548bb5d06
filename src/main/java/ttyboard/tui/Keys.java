package ttyboard.tui;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Chord;
import ttyboard.script.Input;
import ttyboard.signal.BoardType;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Key;
import ttyboard.tui.pane.ButtonKeys;
import ttyboard.tui.pane.Menu;
import ttyboard.tui.pane.TextBox;

/** Decides where each key and each paste goes. */
final class Keys {
  /** With more characters than this to go, a paste is announced and Esc cancels it. */
  static final int LONG_PASTE = 8;

  private static final long DOUBLE_INTERRUPT_NANOS = 1_000_000_000;

  /** After so many taps without a hold, the user may well want them shorter. */
  private static final int MANY_TAPS = 6;

  private final ScreenState state;
  private final Menus menus;
  private final KeyHold hold;
  private final Set<Key> unreleased = EnumSet.noneOf(Key.class);
  private boolean toldOfLatch;
  private boolean toldOfTaps;
  private boolean reportable;
  private long lastInterrupt = System.nanoTime() - DOUBLE_INTERRUPT_NANOS;

  Keys(ScreenState state) {
    this.state = state;
    hold = new KeyHold(state.session::give, state.session::giveRepeat);
    menus = new Menus(state, hold);
  }

  Menus menus() {
    return menus;
  }

  KeyHold hold() {
    return hold;
  }

  static boolean isControl(KeyStroke key, char letter) {
    return key.isCtrlDown() && Character.valueOf(letter).equals(key.getCharacter());
  }

  /**
   * @param inSequence whether it came in a form that a release can follow
   * @param time when the key came, on the wall clock
   */
  void key(KeyStroke key, boolean inSequence, long time) {
    reportable = inSequence;
    state.pointedAt = null;
    state.pasted &= state.pasteLeft() > 0;
    Chord chord = chord(key);
    if (chord != null) {
      unreleased.add(chord.last());
    }
    boolean typing = state.keyMode == KeyMode.AUTO && state.content.text();
    hold.setMode(state.keyMode);
    hold.setTarget(target());
    state.verdictSeen = true;
    state.caption = state.snapshot.run().playing() && !state.inDemo() ? state.caption : "";
    if (isControl(key, 'c')) {
      if (time - lastInterrupt < DOUBLE_INTERRUPT_NANOS) {
        state.session.stop();
      }
      lastInterrupt = time;
    }
    if (state.pasteLeft() > LONG_PASTE
        && state.overlay == null
        && (key.getKeyType() == KeyType.Escape || isControl(key, 'c'))) {
      cancelPaste();
      return;
    }
    if (!handOver()) {
      route(key, time);
    }
    if (hold.droppedHeldKey() && !toldOfLatch && !typing) {
      toldOfLatch = true;
      state.notice("This terminal tells of one key at a time. Ctrl+O then a keeps keys down.");
    }
    if (hold.longTaps() >= MANY_TAPS && !toldOfTaps && !typing && state.keyMode == KeyMode.AUTO) {
      toldOfTaps = true;
      state.notice("This terminal cannot tell a tap from a hold. Ctrl+O then j makes taps short.");
    }
    if (isControl(key, 'c')) {
      state.notice("Ctrl+C goes to the board. Ctrl+Q quits, and so does Ctrl+C twice.");
    }
  }

  /** Only a built-in design says beforehand that it shows text. */
  private KeyHold.Target target() {
    if (state.snapshot.datasheet().view() == Datasheet.View.TEXT && state.content.text()) {
      return KeyHold.Target.BUILT_IN_TEXT;
    }
    return state.content.text() ? KeyHold.Target.TEXT : KeyHold.Target.PICTURE;
  }

  private void cancelPaste() {
    if (state.focus == Focus.SERIAL || state.serial.backlog() > 0) {
      state.serial.cancelPaste();
    }
    state.session.give(new Input.CancelPaste());
    state.pasted = false;
    state.notice("The rest of the paste is cancelled.");
  }

  /** Ends a demo, and says whether there was one. */
  boolean handOver() {
    if (!state.inDemo()) {
      return false;
    }
    state.handedOver = true;
    state.session.endScript();
    state.notice("The board is yours. F1 explains it, and Ctrl+Q quits.");
    return true;
  }

  private void route(KeyStroke key, long time) {
    if (isControl(key, 'o') || isControl(key, ']')) {
      hold.releaseUnlatched();
      state.overlay = state.overlay instanceof Menu ? null : menus.main();
    } else if (key.getKeyType() == KeyType.F1) {
      state.overlay = state.overlay instanceof TextBox ? null : menus.help();
    } else if (state.overlay != null) {
      state.overlay.key(key);
    } else if (key.getKeyType() == KeyType.F2) {
      state.nextFocus();
    } else if (key.getKeyType() == KeyType.F3) {
      state.nextView();
    } else {
      switch (state.focus) {
        case KEYBOARD -> keyboard(key, time);
        case SERIAL -> state.serial.key(key);
        case CONTROLS -> controls(key, time);
        case SIGNALS -> state.openSignals().key(key);
        default -> tool(key);
      }
    }
  }

  /** A release that matches no press, as on another keyboard layout, lets everything go. */
  void released(KeyStroke key, long time) {
    Chord chord = chord(key);
    hold.released(chord != null && unreleased.remove(chord.last()) ? chord.last() : null, time);
  }

  void paste(String text) {
    if (handOver() || state.overlay != null) {
      return;
    }
    state.pasted = state.focus == Focus.SERIAL || state.focus == Focus.KEYBOARD;
    if (state.focus == Focus.SERIAL) {
      state.serial.paste(text);
    } else if (state.focus == Focus.KEYBOARD) {
      hold.releaseAll();
      int[] typable = text.codePoints().filter(c -> Chord.typing(c) != null).toArray();
      state.session.give(new Input.Type(new String(typable, 0, typable.length)));
      text.codePoints().filter(c -> Chord.typing(c) == null).findFirst().ifPresent(this::noKey);
    } else if (state.focus == Focus.SIGNALS) {
      state.openSignals().paste(text);
    } else {
      state.notice("A paste goes to the keyboard or the serial pane; F2 moves the focus.");
    }
  }

  private void keyboard(KeyStroke key, long time) {
    Chord chord = chord(key);
    if (chord != null && state.session.racing() && state.keyMode != KeyMode.LATCH) {
      state.session.give(new Input.TapKey(chord));
    } else if (chord != null) {
      hold.press(chord, reportable, time);
    } else if (key.getCharacter() != null) {
      noKey(key.getCharacter());
    }
  }

  private void noKey(int character) {
    state.notice(
        "No key of a US keyboard makes '"
            + Character.toString(character)
            + "'. The serial pane (F2) can send it.");
  }

  private void controls(KeyStroke key, long time) {
    Chord chord = chord(key);
    if (chord == null || key.isCtrlDown() || key.isAltDown()) {
      return;
    }
    BoardType board = state.snapshot.panel().board();
    Optional<String> button = ButtonKeys.pressedBy(chord.last(), board);
    int index =
        key.getCharacter() == null ? -1 : Character.digit(key.getCharacter(), Character.MAX_RADIX);
    if (button.isPresent()) {
      hold.pressButton(button.get(), chord.last(), reportable, time);
    } else if (index >= 0 && index < board.switches()) {
      state.session.flipSwitch(index);
    } else {
      state.notice(Focus.CONTROLS.hint);
    }
  }

  /** The scope, the log, the zoom and the magnifier, which Esc leaves. */
  private void tool(KeyStroke key) {
    KeyType type = key.getKeyType();
    int right = type == KeyType.ArrowRight ? 1 : type == KeyType.ArrowLeft ? -1 : 0;
    int down = type == KeyType.ArrowDown ? 1 : type == KeyType.ArrowUp ? -1 : 0;
    char character = key.getCharacter() == null ? 0 : key.getCharacter();
    if (type == KeyType.Escape) {
      state.scope.setPaused(false);
      state.focusOn(state.homeFocus());
    } else if (state.focus == Focus.SCOPE) {
      state.scope.key(key);
    } else if (state.focus == Focus.LOG) {
      state.log.scroll(-down);
      state.log.scrollPages(type == KeyType.PageUp ? 1 : type == KeyType.PageDown ? -1 : 0);
    } else if (state.focus == Focus.MAGNIFIER) {
      magnifier(type, character, right, down);
    } else if (right != 0 || down != 0) {
      state.viewer.pan(right, down);
    } else if (character == '+' || character == '=' || character == '-') {
      state.viewer.zoom(character == '-' ? -1 : 1, null);
    } else if (character == '0') {
      state.viewer.setView(state.viewer.view());
    }
  }

  private void magnifier(KeyType type, char character, int right, int down) {
    if (type == KeyType.Enter) {
      state.focusOn(state.homeFocus());
    } else if (right != 0 || down != 0) {
      state.magnifier.pan(right, down);
    } else if (character == '+' || character == '=' || character == '-') {
      state.magnifier.zoom(character == '-' ? -1 : 1);
    } else if (character == 'x') {
      state.magnify(null);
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
