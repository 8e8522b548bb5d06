package ttyboard.tui.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.googlecode.lanterna.input.KeyStroke;
import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.Utf8Stream;

/**
 * Turns the terminal's bytes into keys, clicks, pastes and answers, however reads split them.
 * Lanterna's own decoder loses Enter and knows neither SGR mouse reports nor pastes.
 */
public final class InputDecoder {
  /** Hears each thing once it is whole. */
  public interface Listener {
    void key(KeyStroke key);

    /** A key in a form that a release follows, if the terminal reports releases. */
    default void pressed(KeyStroke key) {
      key(key);
    }

    void released(KeyStroke key);

    void pointer(Pointer pointer);

    void paste(String text);

    void answer(Answer answer);
  }

  private static final char ESC = '\033';
  private static final String PASTE_END = "\033[201~";
  private static final int LONGEST_SEQUENCE = 256;

  private final Listener listener;
  private final Utf8Stream characters = new Utf8Stream();

  /** An escape sequence so far, one char for each byte. */
  private final StringBuilder sequence = new StringBuilder();

  private @Nullable ByteArrayOutputStream paste;
  private boolean afterReturn;

  /** Decodes what win32-input-mode has wrapped as keys, character by character. */
  private @Nullable InputDecoder unwrapped;

  private char highSurrogate;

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
    if (sequence.length() == 0) {
      return unwrapped == null ? 0 : unwrapped.patience();
    }
    return sequence.length() == 1 ? 50 : 500;
  }

  /** Nothing more came, so a lone escape was the key. */
  public void timeOut() {
    if (unwrapped != null) {
      unwrapped.timeOut();
    }
    if (paste != null) {
      endPaste(paste);
    } else if (sequence.length() <= 2 && sequence.length() > 0) {
      listener.key(
          KeyStrokes.typed(sequence.charAt(sequence.length() - 1), sequence.length() == 2 ? 2 : 0));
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
          listener.key(KeyStrokes.typed((char) codePoint, 0));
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
      listener.key(KeyStrokes.typed(next, 2));
    }
    if (over || text.length() > LONGEST_SEQUENCE) {
      sequence.setLength(0);
      if (over && (kind == '[' || kind == 'O')) {
        control(text.substring(2, text.length() - 1), next);
      }
      Answer answer = over && string ? Answer.ofString(text.substring(1)) : null;
      if (answer != null) {
        listener.answer(answer);
      }
    }
  }

  /** A CSI or SS3 sequence. One that is not understood is dropped whole. */
  private void control(String body, char last) {
    Answer answer = Answer.ofControl(body, last);
    if (body.startsWith("M")) {
      mouse(body.charAt(1) - ' ', body.charAt(2) - ' ', last - ' ', (body.charAt(1) & 0x43) == 3);
    } else if (body.startsWith("<")) {
      String[] fields = body.substring(1).split(";");
      mouse(
          KeyStrokes.field(fields, 0, 0),
          KeyStrokes.field(fields, 1, 0),
          KeyStrokes.field(fields, 2, 0),
          last == 'm');
    } else if (body.equals("[") && last >= 'A' && last <= 'E') {
      listener.key(new KeyStroke(KeyStrokes.function(last - 'A')));
    } else if (answer != null) {
      listener.answer(answer);
    } else if (last == '_') {
      win32(Win32Key.of(body.split(";")));
    } else if (last == '~' && body.equals("200")) {
      paste = new ByteArrayOutputStream();
    } else if (!body.startsWith("?") && !body.startsWith(">")) {
      String[] fields = body.split(";");
      KeyStroke key = KeyStrokes.of(fields, last);
      if (KeyStrokes.field(fields, 2, 1) != 0) {
        // An input method has made several characters at once.
        int[] text =
            IntStream.range(0, fields[2].split(":").length)
                .map(part -> KeyStrokes.field(fields, 2, part))
                .filter(Character::isValidCodePoint)
                .toArray();
        listener.paste(new String(text, 0, text.length));
      } else if (key != null && KeyStrokes.field(fields, 1, 1) == 3) {
        listener.released(key);
      } else if (key != null) {
        listener.pressed(key);
      }
    }
  }

  private void win32(Win32Key event) {
    InputDecoder inner = unwrapped == null ? new InputDecoder(listener) : unwrapped;
    unwrapped = inner;
    char character = event.character();
    KeyStroke key = event.stroke();
    if (event.synthetic() || inner.patience() > 0 || Character.isSurrogate(character)) {
      if (event.down() && Character.isHighSurrogate(character)) {
        highSurrogate = character;
      } else if (event.down() && character != 0) {
        String text = (Character.isLowSurrogate(character) ? "" + highSurrogate : "") + character;
        for (byte value : text.getBytes(UTF_8)) {
          inner.feed(value & 0xff);
        }
      }
    } else if (key != null && event.down()) {
      listener.pressed(key);
    } else if (key != null) {
      listener.released(key);
    }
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
}
