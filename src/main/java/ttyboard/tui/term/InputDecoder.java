package ttyboard.tui.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.format.Utf8Stream;

/**
 * Turns the terminal's bytes into keys, clicks, pastes and answers, however reads split them.
 * Lanterna's own decoder loses Enter and knows neither SGR mouse reports nor pastes.
 */
public final class InputDecoder {
  /** What the terminal says of itself. */
  public enum Answer {
    STATUS,
    HAS_SYNCHRONIZED_OUTPUT,
    HAS_KEY_RELEASES
  }

  /** Hears each thing once it is whole. */
  public interface Listener {
    void key(KeyStroke key);

    void released(KeyStroke key);

    void pointer(Pointer pointer);

    void paste(String text);

    void answer(Answer answer);
  }

  private static final char ESC = '\033';
  private static final String PASTE_END = "\033[201~";
  private static final int LONGEST_SEQUENCE = 256;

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

  private static final String KEYPAD_CHARACTERS = "0123456789./*-+\r=";

  private final Listener listener;
  private final Utf8Stream characters = new Utf8Stream();

  /** An escape sequence so far, one char for each byte. */
  private final StringBuilder sequence = new StringBuilder();

  private @Nullable ByteArrayOutputStream paste;
  private boolean afterReturn;

  public InputDecoder(Listener listener) {
    this.listener = listener;
  }

  /**
   * How many milliseconds to wait for the rest of something before {@link #timeOut}; 0 for ever.
   */
  public int patience() {
    if (paste != null) {
      return 3000;
    }
    return sequence.length() == 0 ? 0 : sequence.length() == 1 ? 50 : 500;
  }

  /** Nothing more came, so a lone escape was the key. */
  public void timeOut() {
    if (paste != null) {
      endPaste(paste);
    } else if (sequence.length() <= 2 && sequence.length() > 0) {
      listener.key(typed(sequence.charAt(sequence.length() - 1), sequence.length() == 2 ? 2 : 0));
    }
    sequence.setLength(0);
  }

  public void feed(int value) {
    boolean secondHalfOfCrLf = afterReturn && value == '\n';
    afterReturn = value == '\r';
    if (paste != null) {
      pasting(paste, value);
    } else if (sequence.length() > 0) {
      escaped((char) value);
    } else if (value == ESC) {
      sequence.append(ESC);
    } else if (!secondHalfOfCrLf) {
      String text = new String(characters.whole(new byte[] {(byte) value}), UTF_8);
      for (int codePoint : text.codePoints().toArray()) {
        if (codePoint > Character.MAX_VALUE) {
          listener.paste(Character.toString(codePoint));
        } else {
          listener.key(typed((char) codePoint, 0));
        }
      }
    }
  }

  private void pasting(ByteArrayOutputStream text, int value) {
    sequence.append((char) value);
    while (!PASTE_END.startsWith(sequence.toString())) {
      text.write(sequence.charAt(0));
      sequence.deleteCharAt(0);
    }
    if (sequence.length() == PASTE_END.length()) {
      sequence.setLength(0);
      endPaste(text);
    }
  }

  private void endPaste(ByteArrayOutputStream text) {
    paste = null;
    listener.paste(text.toString(UTF_8).replace("\r\n", "\n").replace('\r', '\n'));
  }

  private void escaped(char next) {
    char kind = sequence.length() == 1 ? next : sequence.charAt(1);
    boolean string = kind == ']' || kind == 'P' || kind == '_';
    boolean oldMouse = sequence.indexOf("\033[M") == 0;
    if (!oldMouse
        && !string
        && (next == ESC || next >= 0x80 || (next < ' ' && sequence.length() > 1))) {
      timeOut();
      feed(next);
      return;
    }
    String text = sequence.append(next).toString();
    boolean over;
    if (string) {
      over = next == '\007' || text.endsWith("\033\\");
    } else if (oldMouse) {
      over = text.length() == 6;
    } else if (kind == '[' || kind == 'O') {
      over = text.length() > 2 && next >= '@' && !text.equals("\033[[") && !text.equals("\033[M");
    } else {
      over = true;
      listener.key(typed(next, 2));
    }
    if (over || text.length() > LONGEST_SEQUENCE) {
      sequence.setLength(0);
      if (over && (kind == '[' || kind == 'O')) {
        control(text.substring(2, text.length() - 1), next);
      }
    }
  }

  /** A CSI or SS3 sequence. One that is not understood, such as a focus event, is dropped whole. */
  private void control(String body, char last) {
    if (body.startsWith("M")) {
      mouse(body.charAt(1) - ' ', body.charAt(2) - ' ', last - ' ', (body.charAt(1) & 0x43) == 3);
    } else if (body.startsWith("<")) {
      String[] fields = body.substring(1).split(";");
      mouse(field(fields, 0, 0), field(fields, 1, 0), field(fields, 2, 0), last == 'm');
    } else if (body.equals("[") && last >= 'A' && last <= 'E') {
      listener.key(new KeyStroke(function(last - 'A')));
    } else if (last == 'n') {
      listener.answer(Answer.STATUS);
    } else if (last == 'y' && (body.equals("?2026;1$") || body.equals("?2026;2$"))) {
      listener.answer(Answer.HAS_SYNCHRONIZED_OUTPUT);
    } else if (last == 'u' && body.startsWith("?")) {
      listener.answer(Answer.HAS_KEY_RELEASES);
    } else if (last == '~' && body.equals("200")) {
      paste = new ByteArrayOutputStream();
    } else if (!body.startsWith("?") && !body.startsWith(">")) {
      String[] fields = body.split(";");
      KeyStroke key = functional(fields, last);
      if (key != null && field(fields, 1, 1) == 3) {
        listener.released(key);
      } else if (key != null) {
        listener.key(key);
      }
    }
  }

  private static @Nullable KeyStroke functional(String[] fields, char last) {
    int number = field(fields, 0, 0);
    int modifiers = Math.max(0, field(fields, 1, 0) - 1);
    KeyType type = null;
    if (last == 'u') {
      int keypad = number - KEYPAD;
      int code =
          keypad >= 0 && keypad < KEYPAD_CHARACTERS.length()
              ? KEYPAD_CHARACTERS.charAt(keypad)
              : number;
      return code < Character.MIN_SURROGATE ? typed((char) code, modifiers) : null;
    } else if (last == '~') {
      int index = Arrays.binarySearch(FUNCTION_NUMBERS, number);
      type = index >= 0 ? function(index) : BY_NUMBER.get(number);
    } else if (FINAL_LETTERS.indexOf(last) >= 0 && number <= 1) {
      type = BY_LETTER[FINAL_LETTERS.indexOf(last)];
    }
    return type == null ? null : stroke(type, modifiers);
  }

  private static KeyType function(int index) {
    return KeyType.valueOf("F" + (index + 1));
  }

  /** Modifiers are 1 for Shift, 2 for Alt and 4 for Ctrl. */
  private static KeyStroke typed(char character, int modifiers) {
    return switch (character) {
      case '\r', '\n' -> stroke(KeyType.Enter, modifiers);
      case '\t' -> stroke(KeyType.Tab, modifiers);
      case '\b', 0x7f -> stroke(KeyType.Backspace, modifiers);
      case ESC -> stroke(KeyType.Escape, modifiers);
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

  private void mouse(int code, int column, int row, boolean released) {
    Pointer.Action action;
    if ((code & 0xc2) == 0x40) {
      action = (code & 1) == 0 ? Pointer.Action.WHEEL_UP : Pointer.Action.WHEEL_DOWN;
    } else if ((code & 0xc0) != 0) {
      return;
    } else {
      action =
          released
              ? Pointer.Action.UP
              : (code & 0x20) != 0 ? Pointer.Action.DRAG : Pointer.Action.DOWN;
    }
    listener.pointer(new Pointer(action, code & 3, column - 1, row - 1));
  }

  /** A number in {@code a:b;c:d}, or 0 if it is missing. */
  private static int field(String[] fields, int index, int part) {
    String[] parts = index < fields.length ? fields[index].split(":") : new String[0];
    return part < parts.length && parts[part].matches("\\d{1,8}")
        ? Integer.parseInt(parts[part])
        : 0;
  }
}
