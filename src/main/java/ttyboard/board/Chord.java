package ttyboard.board;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Key;

/** Keys that go down in this order and come up in the reverse, such as Shift and A. */
public record Chord(List<Key> keys) {
  private static final List<Chord> ASCII = IntStream.range(0, 128).mapToObj(Chord::find).toList();

  public static Chord of(Key... keys) {
    return new Chord(List.of(keys));
  }

  /** The keys that make a character, or null if a US keyboard cannot. */
  public static @Nullable Chord typing(int character) {
    return character < ASCII.size() ? ASCII.get(character) : null;
  }

  private static Chord find(int character) {
    return switch (character) {
      case '\n', '\r' -> of(Key.ENTER);
      case '\t' -> of(Key.TAB);
      case '\b', 0x7f -> of(Key.BACKSPACE);
      case 0x1b -> of(Key.ESC);
      case 0 -> of(Key.LEFTCTRL, Key.SPACE);
      default ->
          character < ' '
              ? printable(Character.toLowerCase(character + '@')).with(Key.LEFTCTRL)
              : printable(character);
    };
  }

  private static Chord printable(int character) {
    for (Key key : Key.values()) {
      if (!key.name().startsWith("KP")) {
        if (key.character(false) == character) {
          return of(key);
        }
        if (key.character(true) == character) {
          return of(Key.LEFTSHIFT, key);
        }
      }
    }
    throw new IllegalArgumentException("no key for " + character);
  }

  /** This chord inside one more modifier. */
  public Chord with(Key modifier) {
    if (keys.contains(modifier)) {
      return this;
    }
    List<Key> all = new ArrayList<>(keys);
    all.add(0, modifier);
    return new Chord(List.copyOf(all));
  }

  public Key last() {
    return keys.get(keys.size() - 1);
  }

  @Override
  public String toString() {
    return keys.stream().map(Key::label).collect(Collectors.joining("+"));
  }
}
