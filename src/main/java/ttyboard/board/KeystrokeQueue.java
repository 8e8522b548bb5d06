package ttyboard.board;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Key;

/** The strokes that the keyboard has still to make, and how soon each may come. */
final class KeystrokeQueue {
  /** One key going down or up, no sooner than {@code pause} after the last move of a plain key. */
  record Stroke(Key key, boolean down, long pause) {}

  /** Iterators, so that a long paste is turned into strokes only as it is typed. */
  private final Deque<Iterator<Stroke>> queue = new ArrayDeque<>();

  private final long keyTime;
  private @Nullable Stroke next;
  private long untyped;

  /** How often text has been cancelled. Text is typed only while this is as it was. */
  private int cancels;

  private long lastMove = Long.MIN_VALUE / 2;

  KeystrokeQueue(long keyTime) {
    this.keyTime = keyTime;
  }

  void move(Chord chord, boolean down) {
    queue.add(strokes(chord, down, keyTime).iterator());
  }

  void tap(Chord chord, long hold) {
    queue.add(tapStrokes(chord, Math.max(hold, keyTime)).iterator());
  }

  void type(String text) {
    String keys = text.replace("\r\n", "\n");
    untyped += keys.codePointCount(0, keys.length());
    int before = cancels;
    queue.add(
        keys.codePoints()
            .boxed()
            .takeWhile(character -> cancels == before)
            .flatMap(this::typing)
            .iterator());
  }

  /** Drops the text that waits. A character that has been begun is finished. */
  void cancelText() {
    cancels++;
    untyped = 0;
  }

  /** How many characters of text are still to be typed. */
  long untyped() {
    return untyped;
  }

  private Stream<Stroke> typing(int character) {
    untyped--;
    Chord chord = Chord.typing(character);
    return chord == null ? Stream.empty() : tapStrokes(chord, keyTime).stream();
  }

  @Nullable Stroke peek() {
    while (next == null && !queue.isEmpty()) {
      if (queue.element().hasNext()) {
        next = queue.element().next();
      } else {
        queue.remove();
      }
    }
    return next;
  }

  long due(Stroke stroke) {
    return lastMove + stroke.pause;
  }

  /** Takes the stroke that {@link #peek} gave. */
  void made(Stroke stroke, long now) {
    next = null;
    if (!stroke.key.modifier()) {
      lastMove = now;
    }
  }

  private List<Stroke> tapStrokes(Chord chord, long hold) {
    List<Stroke> strokes = strokes(chord, true, keyTime);
    strokes.addAll(strokes(chord, false, hold));
    return strokes;
  }

  private static List<Stroke> strokes(Chord chord, boolean down, long pause) {
    List<Stroke> strokes = new ArrayList<>();
    for (Key key : chord.keys()) {
      strokes.add(down ? strokes.size() : 0, new Stroke(key, down, key.modifier() ? 0 : pause));
    }
    return strokes;
  }
}
