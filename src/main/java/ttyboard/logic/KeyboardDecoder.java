package ttyboard.logic;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import ttyboard.signal.Key;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/** Turns the keyboard's scan codes into keystrokes, and works its Caps Lock light. */
public final class KeyboardDecoder {
  private static final int SET_LIGHTS = 0xed;
  private static final int CAPS_LOCK_LIGHT = 4;

  /** Pause has no break code: it sends this byte and seven more when it goes down. */
  private static final int PAUSE_PREFIX = 0xe1;

  private final Ps2Host host;
  private final Wire resetN;
  private final Consumer<Keystroke> sink;
  private final Set<Key> held = EnumSet.noneOf(Key.class);
  private IntConsumer scanCodeWatcher = code -> {};
  private boolean extended;
  private boolean breaking;
  private int restOfPause;
  private boolean capsLock;

  public KeyboardDecoder(Pins pins, Scheduler scheduler, Consumer<Keystroke> sink) {
    this.sink = sink;
    resetN = pins.resetN;
    host = new Ps2Host(pins.keyboard, scheduler, this::receive);
    resetN.onFall(
        () -> {
          if (capsLock) {
            toggleCapsLock();
          }
        });
  }

  /** Shows each byte of a make or break code to a watcher, before it is decoded. */
  public void onScanCode(IntConsumer watcher) {
    scanCodeWatcher = watcher;
  }

  public boolean held(Key key) {
    return held.contains(key);
  }

  private void receive(int code) {
    if (code == Ps2Host.ACKNOWLEDGE) {
      return;
    }
    if (resetN.high()) {
      scanCodeWatcher.accept(code);
    }
    if (restOfPause > 0) {
      restOfPause--;
    } else if (code == PAUSE_PREFIX) {
      restOfPause = Key.PAUSE.makeCode().length - 1;
      strike(Key.PAUSE, false);
    } else if (code == Key.EXTENDED) {
      extended = true;
      breaking = false;
    } else if (code == Key.BREAK) {
      breaking = true;
    } else {
      Key key = Key.withCode(extended ? Key.EXTENDED << 8 | code : code);
      if (key != null) {
        move(key, !breaking);
      }
      extended = false;
      breaking = false;
    }
  }

  private void move(Key key, boolean down) {
    if (!down) {
      held.remove(key);
      return;
    }
    boolean repeat = !held.add(key);
    if (key == Key.CAPSLOCK && !repeat) {
      toggleCapsLock();
    }
    strike(key, repeat);
  }

  private void strike(Key key, boolean repeat) {
    if (resetN.high()) {
      boolean shift = held(Key.LEFTSHIFT) || held(Key.RIGHTSHIFT);
      boolean ctrl = held(Key.LEFTCTRL) || held(Key.RIGHTCTRL);
      boolean alt = held(Key.LEFTALT) || held(Key.RIGHTALT);
      sink.accept(new Keystroke(key, repeat, shift, ctrl, alt, capsLock));
    }
  }

  private void toggleCapsLock() {
    capsLock = !capsLock;
    host.send(SET_LIGHTS);
    host.send(capsLock ? CAPS_LOCK_LIGHT : 0);
  }
}
