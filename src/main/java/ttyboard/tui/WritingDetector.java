package ttyboard.tui;

import java.util.EnumSet;
import java.util.Set;
import ttyboard.signal.Key;

/**
 * Tells writing from steering by the keys that are pressed. Many decoders take a letter when its
 * key comes up, so one that is being written cannot wait to see whether it is held.
 */
final class WritingDetector {
  /** On a picture it takes this many different characters in one burst to make a word. */
  private static final int WORD = 3;

  /** The longest pause within a burst, in nanoseconds. */
  private static final long PAUSE = 2_000_000_000L;

  private static final Set<Key> ARROWS = Set.of(Key.UP, Key.DOWN, Key.LEFT, Key.RIGHT);

  /** The usual keys of a game, and any that has been held. */
  private final Set<Key> steering = EnumSet.of(Key.W, Key.A, Key.S, Key.D, Key.SPACE);

  private final Set<Key> burst = EnumSet.noneOf(Key.class);
  private long lastTime;
  private boolean writing;

  /** Hears a press that is no repeat, and says whether it is part of some writing. */
  boolean written(Key key, boolean onText, long now) {
    if (now - lastTime > PAUSE) {
      burst.clear();
    }
    lastTime = now;
    boolean steers = steering.contains(key);
    if (!steers && key.character(false) != 0) {
      burst.add(key);
      writing |= onText || burst.size() >= WORD;
    }
    if (ARROWS.contains(key)) {
      return false;
    }
    // A game may begin with a name. After it, the keys that steer are its own again.
    return steers ? writing && (onText || !burst.isEmpty()) : writing || onText;
  }

  /** Hears that a key is being held. */
  void held(Key key) {
    steering.add(key);
    burst.clear();
    writing = false;
  }
}
