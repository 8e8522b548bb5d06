package ttyboard.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Chord;
import ttyboard.script.Input;
import ttyboard.signal.Key;

/**
 * Makes presses and releases out of a terminal's keys. Where releases are reported, they are used.
 * Elsewhere a tap and a held key look the same until the terminal starts to repeat, and the {@link
 * KeyMode} says which to take it for. Times are nanoseconds on the wall clock.
 */
final class KeyHold {
  private static final long MOMENT = KeyRhythm.INTERVAL;

  /** Until the terminal has made good its promise of releases, a key comes up after this long. */
  private static final long LAPSE = 1_200_000_000;

  private static final long FOR_EVER = Long.MAX_VALUE / 2;

  /** What the keys are going to. */
  enum Target {
    /** Any design that shows no text. */
    PICTURE,
    /** A design that shows text, and whose decoder is unknown. */
    TEXT,
    /** A built-in one, which types a letter for each make code, whatever other keys are down. */
    BUILT_IN_TEXT
  }

  /** What ends a press. */
  private enum End {
    /** The terminal's report. */
    RELEASE,
    /** A moment without a repeat. */
    SILENCE,
    /** The time for the first repeat going by without one. */
    NO_REPEAT,
    /** The next press. */
    PRESS,
    /** Nothing: a latched key is up, and only waits to see whether it has been pressed anew. */
    NOT_DOWN
  }

  /** Something held down: the input that pressed it, the key that did so, and until when. */
  private static final class Held {
    final Input press;
    final Key key;
    End end;
    long until;

    /** It has come a second time, and the next moment shows whether as a repeat or as a press. */
    boolean inDoubt;

    Held(Input press, Key key, End end, long until) {
      this.press = press;
      this.key = key;
      this.end = end;
      this.until = until;
    }

    boolean plain() {
      return !(press instanceof Input.MoveKey move) || move.chord().keys().size() == 1;
    }
  }

  private final Consumer<Input> inputs;
  private final Consumer<Input> repeats;
  private final KeyRhythm rhythm = new KeyRhythm();
  private final List<Held> held = new ArrayList<>();
  private final WritingDetector writing = new WritingDetector();
  private Target target = Target.PICTURE;
  private int longTaps;
  private KeyMode mode = KeyMode.TAP;
  private boolean releasesPromised;
  private boolean releasesSeen;
  private boolean droppedHeldKey;

  /** A repeated make code goes to {@code repeats}, which may drop it if the board is behind. */
  KeyHold(Consumer<Input> inputs, Consumer<Input> repeats) {
    this.inputs = inputs;
    this.repeats = repeats;
  }

  void setMode(KeyMode next) {
    if (next != mode && (next == KeyMode.LATCH || mode == KeyMode.LATCH)) {
      releaseAll();
    }
    mode = next;
  }

  void setTarget(Target next) {
    target = next;
  }

  /** How many taps in a row have stayed down until a repeat was overdue. */
  int longTaps() {
    return longTaps;
  }

  void expectReleases(boolean promised) {
    releasesPromised = promised;
  }

  /** Whether a key that was being held has ever had to give way to another. */
  boolean droppedHeldKey() {
    return droppedHeldKey;
  }

  /** The keys that stay down until they are pressed again. */
  List<Key> latched() {
    List<Key> keys = new ArrayList<>();
    for (Held each : held) {
      if (each.end == End.PRESS) {
        keys.add(each.key);
      }
    }
    return keys;
  }

  /** A key is reportable if it came in a form that a release can follow. */
  void press(Chord chord, boolean reportable, long now) {
    if (press(
        new Held(new Input.MoveKey(chord, true), chord.last(), End.SILENCE, now), reportable)) {
      repeats.accept(new Input.MoveKey(Chord.of(chord.last()), true));
    }
  }

  void pressButton(String button, Key key, boolean reportable, long now) {
    press(new Held(new Input.SetButton(button, true), key, End.SILENCE, now), reportable);
  }

  /** Gives whether it is a repeat that the keyboard would not make by itself. */
  private boolean press(Held next, boolean reportable) {
    long now = next.until;
    boolean wasRepeating = rhythm.repeating();
    rhythm.hear(next.press, now);
    Held same = held.stream().filter(each -> each.press.equals(next.press)).findAny().orElse(null);
    if (mode == KeyMode.LATCH && next.plain()) {
      latch(next, same, now);
      return false;
    }
    if (same != null && same.end == End.RELEASE) {
      same.until = Math.max(same.until, now + LAPSE);
      return false;
    }
    if (same != null && (same.inDoubt || rhythm.repeating())) {
      writing.held(next.key);
      longTaps = 0;
      same.inDoubt = false;
      same.end = End.SILENCE;
      same.until = now + MOMENT;
      return true;
    }
    if (same != null && same.end == End.NO_REPEAT && typesEachMake(next)) {
      // A repeat and a double letter type the same, so there is no need to wait and see.
      same.until = now + rhythm.patience();
      inputs.accept(new Input.MoveKey(Chord.of(next.key), true));
      inputs.accept(new Input.CancelRepeat());
      return false;
    }
    if (same != null && same.end == End.NO_REPEAT && rhythm.mayBeFirstRepeat()) {
      same.inDoubt = true;
      same.until = now + MOMENT;
      return false;
    }
    List<Held> yielding = held.stream().filter(other -> other == same || givesWay(other)).toList();
    // Where keys may overlap, the new one goes first and so does not wait for a break code.
    boolean rollsOver =
        typesEachMake(next)
            && yielding.stream()
                .allMatch(other -> other.plain() && !other.inDoubt && other.key != next.key);
    if (rollsOver) {
      begin(next, reportable, now);
    }
    for (Held other : yielding) {
      droppedHeldKey |= other != same && wasRepeating && other.end == End.SILENCE;
      end(other, now);
      release(each -> each.press.equals(other.press));
    }
    if (!rollsOver) {
      begin(next, reportable, now);
    }
    return false;
  }

  private void begin(Held next, boolean reportable, long now) {
    if (reportable && (releasesPromised || releasesSeen)) {
      down(next, End.RELEASE, now + (releasesSeen ? FOR_EVER : LAPSE));
    } else if (mayBeHeld(next, now)) {
      awaitRepeat(next, now);
    } else {
      down(next, End.SILENCE, now + MOMENT);
    }
  }

  private void awaitRepeat(Held key, long pressed) {
    down(key, End.NO_REPEAT, pressed + rhythm.patience());
    if (key.press instanceof Input.MoveKey) {
      // If it turns out to be a tap, the keyboard must not have made several of it.
      inputs.accept(new Input.CancelRepeat());
    }
  }

  private boolean typesEachMake(Held key) {
    return mode == KeyMode.AUTO
        && target == Target.BUILT_IN_TEXT
        && key.press instanceof Input.MoveKey;
  }

  /** A terminal repeats only the last key. And one key's Shift must not reach the next. */
  private static boolean givesWay(Held other) {
    return switch (other.end) {
      case SILENCE -> other.press instanceof Input.MoveKey;
      case NO_REPEAT -> true;
      default -> !other.plain();
    };
  }

  private boolean mayBeHeld(Held next, long now) {
    if (mode != KeyMode.AUTO) {
      return mode == KeyMode.HOLD;
    }
    return !(next.press instanceof Input.MoveKey)
        || typesEachMake(next)
        || !writing.written(next.key, target == Target.TEXT, now);
  }

  /** Each press turns the key over, but the repeats of a key that is held do not. */
  private void latch(Held next, @Nullable Held same, long now) {
    for (Held other : List.copyOf(held)) {
      if (other != same && (other.inDoubt || !other.plain())) {
        end(other, now);
      }
    }
    if (same != null && same.inDoubt) {
      same.inDoubt = false;
      same.until = now + FOR_EVER;
      held.removeIf(each -> each.end == End.NOT_DOWN);
      rhythm.confirm();
    } else if (rhythm.repeating()) {
      return;
    } else if (rhythm.mayBeFirstRepeat()) {
      Held doubtful = same == null ? next : same;
      if (same == null) {
        next.end = End.NOT_DOWN;
        held.add(next);
      }
      doubtful.inDoubt = true;
      doubtful.until = now + MOMENT;
    } else if (same == null) {
      down(next, End.PRESS, now + FOR_EVER);
    } else {
      release(each -> each == same);
    }
  }

  private void down(Held key, End end, long until) {
    key.end = end;
    key.until = until;
    key.inDoubt = false;
    held.add(key);
    inputs.accept(key.press);
  }

  /** No repeat has come. If the key was in doubt, that was a press of its own, which may last. */
  private void end(Held key, long now) {
    release(each -> each == key);
    if (key.end == End.NOT_DOWN) {
      down(key, End.PRESS, now + FOR_EVER);
    } else if (key.end == End.NO_REPEAT) {
      longTaps++;
      if (key.inDoubt) {
        awaitRepeat(key, key.until - MOMENT);
      }
    }
  }

  /** Null stands for a key that cannot be told, and lets go of all that wait for a release. */
  void released(@Nullable Key key, long now) {
    releasesSeen = true;
    rhythm.forget();
    for (Held each : List.copyOf(held)) {
      if (each.key == key && each.inDoubt) {
        end(each, now);
      }
      each.until = each.end == End.RELEASE ? now + FOR_EVER : each.until;
    }
    release(
        each -> key != null ? each.key == key && each.end != End.PRESS : each.end == End.RELEASE);
  }

  /** Lets go of all but latched keys, as when the terminal will send no more of them. */
  void releaseUnlatched() {
    release(each -> each.end != End.PRESS);
  }

  void releaseLatched() {
    release(each -> each.end == End.PRESS);
  }

  void releaseAll() {
    release(each -> true);
  }

  /** Lets go of what is due, and gives the nanoseconds until the next is. */
  long update(long now) {
    if (held.isEmpty()) {
      return Long.MAX_VALUE;
    }
    held.stream().filter(each -> now - each.until >= 0).toList().forEach(each -> end(each, now));
    return held.stream().mapToLong(each -> each.until - now).min().orElse(Long.MAX_VALUE);
  }

  private void release(Predicate<Held> which) {
    for (Held key : held.stream().filter(which).toList()) {
      held.remove(key);
      Input release = key.press.release();
      if (release != null && key.end != End.NOT_DOWN) {
        inputs.accept(release);
      }
    }
  }
}
