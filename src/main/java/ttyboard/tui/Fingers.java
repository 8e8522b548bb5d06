package ttyboard.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Chord;
import ttyboard.script.Input;
import ttyboard.signal.Button;
import ttyboard.signal.Key;

/**
 * Makes presses and releases out of a terminal's keys. Most terminals report no release, so a key
 * is held for a moment, and the terminal's auto-repeat reads as a key that stays down. Where
 * releases are reported, they are used. Times are nanoseconds on the wall clock.
 */
final class Fingers {
  /** Longer than the slowest usual auto-repeat, so that a held key does not flutter. */
  private static final long TAP = 100_000_000;

  /** Keys that come closer together than this are a burst of typing, not auto-repeat. */
  private static final long BURST = 15_000_000;

  /** If a release goes missing, the key comes up after this long without a repeat. */
  private static final long LAPSE = 1_200_000_000;

  /** Something held down: the input that pressed it, the key that did so, and until when. */
  private static final class Held {
    final Input press;
    final Key key;
    final boolean reported;
    long until;

    Held(Input press, Key key, boolean reported) {
      this.press = press;
      this.key = key;
      this.reported = reported;
    }
  }

  private final Consumer<Input> hands;
  private final Consumer<Input> repeats;
  private final List<Held> held = new ArrayList<>();
  private boolean releasesSeen;
  private @Nullable Input last;
  private long lastTime;
  private int run;

  /** A repeated make code goes to {@code repeats}, which may drop it if the board is behind. */
  Fingers(Consumer<Input> hands, Consumer<Input> repeats) {
    this.hands = hands;
    this.repeats = repeats;
  }

  void press(Chord chord, long now) {
    boolean plain = chord.keys().size() == 1;
    if (!press(new Input.MoveKey(chord, true), chord.last(), plain, now)) {
      repeats.accept(new Input.MoveKey(Chord.of(chord.last()), true));
    }
  }

  void press(Button button, Key key, long now) {
    press(new Input.SetButton(button, true), key, true, now);
  }

  /** Gives false for a repeat that the keyboard would not make by itself. */
  private boolean press(Input press, Key key, boolean plain, long now) {
    // The second press in a row is a double letter; only the third shows a rhythm.
    // Once it is found, repeats that the network has bunched up do not break it.
    boolean again =
        press.equals(last) && now - lastTime < TAP && (run >= 3 || now - lastTime >= BURST);
    run = again ? run + 1 : 1;
    boolean rhythm = run >= 3;
    last = press;
    lastTime = now;
    Held same = held.stream().filter(each -> each.press.equals(press)).findFirst().orElse(null);
    held.stream().filter(each -> each.reported).forEach(each -> each.until = now + LAPSE);
    if (same != null && (same.reported || rhythm)) {
      same.until = Math.max(same.until, now + TAP);
      return same.reported;
    }
    for (Held other : List.copyOf(held)) {
      if (other == same || (!other.reported && other.press instanceof Input.MoveKey)) {
        release(other);
      }
    }
    boolean reported = releasesSeen && plain;
    Held finger = new Held(press, key, reported);
    finger.until = now + (reported ? LAPSE : TAP);
    held.add(finger);
    hands.accept(press);
    return true;
  }

  /** A release that matches nothing, as on another keyboard layout, lets everything go. */
  void released(@Nullable Key key) {
    releasesSeen = true;
    boolean known = held.stream().anyMatch(each -> each.key == key);
    held.stream()
        .filter(each -> known ? each.key == key : each.reported)
        .toList()
        .forEach(this::release);
  }

  void releaseAll() {
    List.copyOf(held).forEach(this::release);
  }

  /** Lets go of what is due, and gives the nanoseconds until the next is. */
  long update(long now) {
    if (held.isEmpty()) {
      return Long.MAX_VALUE;
    }
    held.stream().filter(each -> now - each.until >= 0).toList().forEach(this::release);
    return held.stream().mapToLong(each -> each.until - now).min().orElse(Long.MAX_VALUE);
  }

  private void release(Held finger) {
    held.remove(finger);
    Input release = finger.press.release();
    if (release != null) {
      hands.accept(release);
    }
  }
}
