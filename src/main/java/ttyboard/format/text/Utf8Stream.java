package ttyboard.format.text;

import java.util.Arrays;

/** Cuts a stream of UTF-8 only between characters, wherever its chunks happen to end. */
public final class Utf8Stream {
  private byte[] rest = {};

  /** What was held back and this chunk, less any unfinished character at the end. */
  public byte[] whole(byte[] chunk) {
    byte[] bytes = Arrays.copyOf(rest, rest.length + chunk.length);
    System.arraycopy(chunk, 0, bytes, rest.length, chunk.length);
    int end = bytes.length;
    for (int back = 1; back <= Math.min(3, bytes.length); back++) {
      int leadingOnes = Integer.numberOfLeadingZeros(~bytes[bytes.length - back] << 24);
      if (leadingOnes != 1) {
        end -= leadingOnes > back && leadingOnes <= 4 ? back : 0;
        break;
      }
    }
    rest = Arrays.copyOfRange(bytes, end, bytes.length);
    return Arrays.copyOf(bytes, end);
  }
}
