package ttyboard.board;

import org.jspecify.annotations.Nullable;
import ttyboard.signal.Key;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * A PS/2 keyboard in scan code set 2. Strokes wait their turn, so none is lost. It passes its self
 * test aloud after the reset command and when it is plugged in again, not at power-on. Sets 1 and 3
 * are not emulated.
 */
public final class Keyboard implements InputDevice {
  private static final int SET_LEDS = 0xed;
  private static final int ECHO = 0xee;
  private static final int SCAN_CODE_SET = 0xf0;
  private static final int IDENTIFY = 0xf2;
  private static final int SET_TYPEMATIC = 0xf3;
  private static final int ENABLE = 0xf4;
  private static final int DISABLE = 0xf5;
  private static final int SET_DEFAULTS = 0xf6;
  private static final int RESET = 0xff;

  /** 500 ms, then 10.9 a second. */
  private static final int DEFAULT_TYPEMATIC = 0x2b;

  /** Long enough for a design that looks once a frame. */
  private static final long TAP = 40 * Time.MS;

  private final Scheduler scheduler;
  private final Ps2Link link;
  private final KeystrokeQueue strokes;
  private final Runnable whenIdle;
  private final Scheduler.Timer strokeTimer;
  private final Scheduler.Timer repeatTimer;
  private @Nullable Key repeating;
  private boolean repeatCancelled;
  private int typematic = DEFAULT_TYPEMATIC;
  private int awaitedCommand;
  private boolean enabled = true;
  private int leds;

  /**
   * @param keyTime the least time that a key stays down, and up before the next
   */
  public Keyboard(Ps2Port port, Scheduler scheduler, long keyTime, Runnable whenIdle) {
    this.scheduler = scheduler;
    this.whenIdle = whenIdle;
    strokes = new KeystrokeQueue(keyTime);
    strokeTimer = scheduler.timer(this::pump);
    repeatTimer = scheduler.timer(this::repeat);
    link = new Ps2Link(port, scheduler, this::obey, this::pump);
  }

  /** Types text. Characters that no key makes are left out. */
  public void type(String text) {
    strokes.type(text);
    pump();
  }

  /** How many characters of text wait their turn. */
  public long untyped() {
    return strokes.untyped();
  }

  /** Drops the text that waits its turn. No key is left down. */
  public void cancelText() {
    strokes.cancelText();
  }

  /** Keeps the key that was pressed last from repeating by itself. It stays down. */
  public void cancelRepeat() {
    repeatCancelled = true;
    if (strokes.peek() == null) {
      repeating = null;
    }
  }

  public void tap(Chord chord) {
    strokes.tap(chord, TAP);
    pump();
  }

  /** Presses or releases keys. Pressing a key that is down sends its make code again. */
  public void move(Chord chord, boolean down) {
    repeatCancelled &= !down;
    strokes.move(chord, down);
    pump();
  }

  /** Scroll Lock in bit 0, Num Lock in bit 1 and Caps Lock in bit 2, as the host set them. */
  public int leds() {
    return leds;
  }

  @Override
  public boolean idle() {
    return link.idle() && strokes.peek() == null;
  }

  @Override
  public long progress() {
    return link.framesSent();
  }

  private void pump() {
    while (link.idle()) {
      KeystrokeQueue.Stroke stroke = strokes.peek();
      if (stroke == null) {
        whenIdle.run();
        return;
      }
      if (strokes.due(stroke) > scheduler.now()) {
        strokeTimer.at(strokes.due(stroke));
        return;
      }
      strokes.made(stroke, scheduler.now());
      if (enabled) {
        make(stroke.key(), stroke.down());
      }
    }
  }

  private void make(Key key, boolean down) {
    link.report(down ? key.makeCode() : key.breakCode());
    if (down) {
      repeating = key == Key.PAUSE || repeatCancelled ? null : key;
      repeatTimer.after(((typematic >> 5) + 1) * Time.SECOND / 4);
    } else if (key == repeating) {
      repeating = null;
    }
  }

  private void repeat() {
    if (repeating != null) {
      if (link.idle()) {
        link.report(repeating.makeCode());
      }
      repeatTimer.after((8 + (typematic & 7) << (typematic >> 3 & 3)) * Time.SECOND / 240);
    }
  }

  private void obey(int data) {
    int command = awaitedCommand;
    awaitedCommand = 0;
    if (command != 0 && data < SET_LEDS) {
      takeArgument(command, data);
    } else {
      takeCommand(data);
    }
    link.holdReports(awaitedCommand != 0);
  }

  private void takeArgument(int command, int argument) {
    link.reply(Ps2Link.ACKNOWLEDGE);
    if (command == SET_LEDS) {
      leds = argument & 7;
    } else if (command == SET_TYPEMATIC) {
      typematic = argument & 0x7f;
    } else if (argument == 0) {
      link.reply(2);
    }
  }

  private void takeCommand(int command) {
    switch (command) {
      case ECHO -> link.reply(ECHO);
      case IDENTIFY -> link.reply(Ps2Link.ACKNOWLEDGE, 0xab, 0x83);
      case SET_LEDS, SET_TYPEMATIC, SCAN_CODE_SET -> {
        awaitedCommand = command;
        link.reply(Ps2Link.ACKNOWLEDGE);
      }
      case ENABLE -> {
        enabled = true;
        link.reply(Ps2Link.ACKNOWLEDGE);
      }
      case DISABLE, SET_DEFAULTS -> {
        setDefaults(command != DISABLE);
        link.reply(Ps2Link.ACKNOWLEDGE);
      }
      case RESET -> {
        link.reply(Ps2Link.ACKNOWLEDGE);
        plug();
      }
      default -> link.reply(Ps2Link.RESEND);
    }
  }

  private void setDefaults(boolean enable) {
    enabled = enable;
    typematic = DEFAULT_TYPEMATIC;
    repeating = null;
  }

  /** Starts afresh, as when it is plugged in, and sends the result of its self test. */
  public void plug() {
    setDefaults(true);
    leds = 0;
    awaitedCommand = 0;
    link.holdReports(false);
    link.reply(Ps2Link.SELF_TEST_PASSED);
  }
}
