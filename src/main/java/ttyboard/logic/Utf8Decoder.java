package ttyboard.logic;

import java.util.function.IntConsumer;

/** Turns bytes into code points as they arrive. What is malformed becomes U+FFFD. */
final class Utf8Decoder implements IntConsumer {
  private static final int REPLACEMENT = 0xfffd;

  /** By the number of continuation bytes: below these, a shorter form exists. */
  private static final int[] SMALLEST = {0, 0x80, 0x800, 0x10000};

  private final IntConsumer sink;
  private int codePoint;
  private int smallest;
  private int missing;

  Utf8Decoder(IntConsumer sink) {
    this.sink = sink;
  }

  @Override
  public void accept(int data) {
    boolean continuation = (data & 0xc0) == 0x80;
    if (missing > 0 && continuation) {
      codePoint = codePoint << 6 | data & 0x3f;
      if (--missing == 0) {
        sink.accept(wellFormed() ? codePoint : REPLACEMENT);
      }
      return;
    }
    if (missing > 0) {
      missing = 0;
      sink.accept(REPLACEMENT);
    }
    if (data < 0x80) {
      sink.accept(data);
    } else if (continuation || data >= 0xf8) {
      sink.accept(REPLACEMENT);
    } else {
      missing = data >= 0xf0 ? 3 : data >= 0xe0 ? 2 : 1;
      codePoint = data & 0x3f >> missing;
      smallest = SMALLEST[missing];
    }
  }

  /** Forgets a character that has begun. */
  void reset() {
    missing = 0;
  }

  private boolean wellFormed() {
    return codePoint >= smallest
        && codePoint <= Character.MAX_CODE_POINT
        && Character.getType(codePoint) != Character.SURROGATE;
  }
}
