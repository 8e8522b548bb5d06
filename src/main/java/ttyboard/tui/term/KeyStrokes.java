package ttyboard.tui.term;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each key looks like in the sequences of xterm, the Linux console and the kitty protocol. */
final class KeyStrokes {
  private static final String FINAL_LETTERS = "ABCDHFPQRSZM";
  private static final KeyType[] BY_LETTER = {
    KeyType.ArrowUp, KeyType.ArrowDown, KeyType.ArrowRight, KeyType.ArrowLeft, KeyType.Home,
        KeyType.End,
    KeyType.F1, KeyType.F2, KeyType.F3, KeyType.F4, KeyType.ReverseTab, KeyType.Enter
  };
  private static final Map<Integer, KeyType> BY_NUMBER =
      Map.of(
          1,
          KeyType.Home,
          2,
          KeyType.Insert,
          3,
          KeyType.Delete,
          4,
          KeyType.End,
          5,
          KeyType.PageUp,
          6,
          KeyType.PageDown,
          7,
          KeyType.Home,
          8,
          KeyType.End);
  private static final int[] FUNCTION_NUMBERS = {11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24};

  /** The kitty protocol numbers the keypad from here, in this order. */
  private static final int KEYPAD = 57399;

  private static final String KEYPAD_CHARACTERS = "0123456789./*-+\r=,";

  private static final KeyType[] KEYPAD_MOVES = {
    KeyType.ArrowLeft,
    KeyType.ArrowRight,
    KeyType.ArrowUp,
    KeyType.ArrowDown,
    KeyType.PageUp,
    KeyType.PageDown,
    KeyType.Home,
    KeyType.End,
    KeyType.Insert,
    KeyType.Delete
  };

  /** The first of the keys that kitty numbers in a private use area, such as Shift itself. */
  private static final int PRIVATE = 57344;

  private KeyStrokes() {}

  /** The key of a CSI or SS3 sequence, from its fields and its last letter; null if it is none. */
  static @Nullable KeyStroke of(String[] fields, char last) {
    int number = field(fields, 0, 0);
    int modifiers = Math.max(0, field(fields, 1, 0) - 1);
    KeyType type = null;
    if (last == 'u') {
      return kitty(fields, number, modifiers);
    } else if (last == '~') {
      int index = Arrays.binarySearch(FUNCTION_NUMBERS, number);
      type = index >= 0 ? function(index) : BY_NUMBER.get(number);
    } else if (FINAL_LETTERS.indexOf(last) >= 0 && number <= 1) {
      type = BY_LETTER[FINAL_LETTERS.indexOf(last)];
    }
    return type == null ? null : stroke(type, modifiers);
  }

  /** The fields are {@code key:shifted;modifiers:event;text}. */
  private static @Nullable KeyStroke kitty(String[] fields, int number, int modifiers) {
    int keypad = number - KEYPAD;
    int move = keypad - KEYPAD_CHARACTERS.length();
    if (move >= 0 && move < KEYPAD_MOVES.length) {
      return stroke(KEYPAD_MOVES[move], modifiers);
    }
    int key = keypad >= 0 && move < 0 ? KEYPAD_CHARACTERS.charAt(keypad) : number;
    int made =
        field(fields, 2, 0) != 0 || (modifiers & 1) == 0
            ? field(fields, 2, 0)
            : field(fields, 0, 1);
    // A character that Shift has helped to make is not shifted again.
    int character = made >= ' ' ? made : key;
    boolean real =
        character > 0 && character < Character.MAX_VALUE && (character < PRIVATE || made >= ' ');
    return real ? typed((char) character, made >= ' ' ? modifiers & ~1 : modifiers) : null;
  }

  static KeyType function(int index) {
    return KeyType.valueOf("F" + (index + 1));
  }

  /** Modifiers are 1 for Shift, 2 for Alt and 4 for Ctrl. */
  static KeyStroke typed(char character, int modifiers) {
    return switch (character) {
      case '\r', '\n' -> stroke(KeyType.Enter, modifiers);
      case '\t' -> stroke(KeyType.Tab, modifiers);
      case '\b', 0x7f -> stroke(KeyType.Backspace, modifiers);
      case 0x1b -> stroke(KeyType.Escape, modifiers);
      default -> {
        boolean control = character < ' ';
        char plain =
            character == 0
                ? ' '
                : control ? Character.toLowerCase((char) (character + '@')) : character;
        yield new KeyStroke(
            plain, control || (modifiers & 4) != 0, (modifiers & 2) != 0, (modifiers & 1) != 0);
      }
    };
  }

  private static KeyStroke stroke(KeyType type, int modifiers) {
    return new KeyStroke(type, (modifiers & 4) != 0, (modifiers & 2) != 0, (modifiers & 1) != 0);
  }

  /** A number in {@code a:b;c:d}, or 0 if it is missing. */
  static int field(String[] fields, int index, int part) {
    String[] parts = index < fields.length ? fields[index].split(":") : new String[0];
    return part < parts.length && parts[part].matches("\\d{1,8}")
        ? Integer.parseInt(parts[part])
        : 0;
  }
}
