package ttyboard.format.rom;

import java.math.BigInteger;

/** The text that Verilog's {@code $readmemh} and {@code $readmemb} take. */
public final class ReadMem {
  /** Is told what a file holds, in order. */
  public interface Listener {
    void address(int address);

    void word(BigInteger value);
  }

  /** Four digits of 0 and 1 are as likely a dark 16-bit pixel in hex. */
  private static final int FEWEST_BINARY_DIGITS = 5;

  private ReadMem() {}

  static Rom parse(String text, String name, int radix) {
    RomScanner in = scanner(text, name);
    Rom.Builder rom = new Rom.Builder(name);
    int address = 0;
    while (in.next()) {
      if (in.is("@")) {
        in.next();
        address = in.number(16, "an address", 0, Rom.MAX_DEPTH - 1);
      } else {
        in.store(rom, address++, radix);
      }
    }
    return rom.build();
  }

  /** For a reader that knows the memory, and so where the words go. */
  public static void scan(String text, String name, int radix, Listener listener) {
    RomScanner in = scanner(text, name);
    while (in.next()) {
      if (in.is("@")) {
        in.next();
        listener.address(in.number(16, "an address", 0, Integer.MAX_VALUE));
      } else {
        listener.word(in.number(radix));
      }
    }
  }

  /** The file does not say its radix. It is 2 if the words are long and all of 0s and 1s. */
  static int guessRadix(String text, String name) {
    RomScanner in = scanner(text, name);
    int longest = 0;
    while (in.next()) {
      if (in.is("@")) {
        in.next();
      } else if (in.binaryDigits() == 0) {
        return 16;
      } else {
        longest = Math.max(longest, in.binaryDigits());
      }
    }
    return longest >= FEWEST_BINARY_DIGITS ? 2 : 16;
  }

  private static RomScanner scanner(String text, String name) {
    return new RomScanner(text, name, "@", "//", "\n", "/*", "*/", "#", "\n");
  }
}
