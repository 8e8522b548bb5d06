package ttyboard.logic;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Splits a UTF-8 byte stream into characters and ECMA-48 escape sequences. A control character ends
 * an unfinished sequence, so line noise cannot swallow more than the rest of its line.
 */
public final class AnsiParser implements IntConsumer {
  /** Whoever acts on the stream. */
  @FunctionalInterface
  public interface Listener {
    /** A printable or a control character. */
    void character(int codePoint);

    /** {@code ESC command}. */
    default void escape(char command) {}

    /** {@code ESC [ parameters command}. One left out is 0, and there is always at least one. */
    default void control(char command, boolean privateMode, int[] parameters) {}
  }

  private static final int BELL = 0x07;
  private static final int ESC = 0x1b;
  private static final int LARGEST_PARAMETER = 9999;

  private enum State {
    TEXT,
    ESCAPE,
    CONTROL_SEQUENCE,
    ONE_MORE,
    COMMAND_STRING
  }

  private final Listener listener;
  private final Utf8Decoder decoder = new Utf8Decoder(this::parse);
  private final int[] parameters = new int[16];
  private State state = State.TEXT;
  private int index;
  private boolean privateMode;

  public AnsiParser(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void accept(int data) {
    decoder.accept(data);
  }

  /** Forgets a character or a sequence that has begun. */
  public void reset() {
    decoder.reset();
    state = State.TEXT;
  }

  private void parse(int c) {
    if (c == ESC) {
      state = State.ESCAPE;
    } else if (state == State.COMMAND_STRING && (c >= ' ' || c == BELL)) {
      state = c == BELL ? State.TEXT : state;
    } else if (state == State.TEXT || c < ' ' || c > '~') {
      state = State.TEXT;
      listener.character(c);
    } else if (state == State.ESCAPE) {
      afterEscape((char) c);
    } else if (state == State.CONTROL_SEQUENCE) {
      inControlSequence((char) c);
    } else {
      state = State.TEXT;
    }
  }

  private void afterEscape(char c) {
    switch (c) {
      case '[' -> {
        state = State.CONTROL_SEQUENCE;
        Arrays.fill(parameters, 0);
        index = 0;
        privateMode = false;
      }
      case ']', 'P', '_', '^' -> state = State.COMMAND_STRING;
      case '(', ')', '#', 'O' -> state = State.ONE_MORE;
      default -> {
        state = State.TEXT;
        listener.escape(c);
      }
    }
  }

  private void inControlSequence(char c) {
    if (c >= '0' && c <= '9') {
      parameters[index] = Math.min(LARGEST_PARAMETER, parameters[index] * 10 + c - '0');
    } else if (c == ';' || c == ':') {
      index = Math.min(index + 1, parameters.length - 1);
    } else if (c < '@') {
      privateMode = true;
    } else {
      state = State.TEXT;
      listener.control(c, privateMode, Arrays.copyOf(parameters, index + 1));
    }
  }
}
