package ttyboard.format.rom;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import ttyboard.format.BadInputException;

/** The contents of a memory: words of any width from address 0. Gaps in a file are zero. */
public final class Rom {
  /** Bits in a word. Vivado's widest block memory has 4,608. */
  public static final int MAX_WIDTH = 8192;

  /** Words of up to 32 bits. A wider word counts once for each 32 bits. */
  public static final int MAX_DEPTH = 1 << 24;

  private final int width;
  private final int depth;

  /** Each word's magnitude, as {@code stride} ints with the lowest first. */
  private final int[] limbs;

  private final int stride;
  private final BitSet negative;

  private Rom(int width, int depth, int[] limbs, int stride, BitSet negative) {
    this.width = width;
    this.depth = depth;
    this.limbs = limbs;
    this.stride = stride;
    this.negative = negative;
  }

  /** Of unsigned words that are at most 32 bits wide. The array is not copied. */
  public static Rom of(int width, int... words) {
    return new Rom(width, words.length, words, 1, new BitSet());
  }

  /** Raw bytes as little-endian words of whole bytes, with zeros to fill the last. */
  public static Rom ofBytes(byte[] bytes, int width, String name) {
    int wordBytes = (width + 7) / 8;
    int depth = (bytes.length + wordBytes - 1) / wordBytes;
    int stride = (wordBytes + 3) / 4;
    int[] limbs = new int[checkedLimbs(name, depth, stride)];
    for (int i = 0; i < bytes.length; i++) {
      int lane = i % wordBytes;
      limbs[i / wordBytes * stride + lane / 4] |= (bytes[i] & 0xff) << 8 * (lane % 4);
    }
    return new Rom(8 * wordBytes, depth, limbs, stride, new BitSet());
  }

  /** In bits: as declared, or else as the widest word is written, leading zeros included. */
  public int width() {
    return width;
  }

  /** The number of words. */
  public int depth() {
    return depth;
  }

  /** Whether a word was written with a minus sign, so that its bits depend on the width. */
  public boolean signed() {
    return !negative.isEmpty();
  }

  /** The word as it was written, so possibly negative. Past the end it is zero. */
  public BigInteger word(int address) {
    BigInteger word = BigInteger.ZERO;
    for (int i = stride - 1; i >= 0 && address < depth; i--) {
      long limb = Integer.toUnsignedLong(limbs[address * stride + i]);
      word = word.shiftLeft(32).or(BigInteger.valueOf(limb));
    }
    return negative.get(address) ? word.negate() : word;
  }

  /** The low 32 bits of a word, in two's complement. Past the end they are zero. */
  public int intWord(int address) {
    int low = address < depth ? limbs[address * stride] : 0;
    return negative.get(address) ? -low : low;
  }

  /** A word in two's complement, cut or extended to this many bits, as padded hex digits. */
  public String hex(int address, int bits) {
    return digits(address, bits, 4);
  }

  /** A word of this width as {@code $readmemh} lines for narrower cells, the lowest first. */
  public String cells(int address, int bits, int cellBits) {
    return bits == cellBits ? hex(address, bits) + "\n" : cells(word(address), bits, cellBits);
  }

  /** Like {@link #cells(int, int, int)}, for any word. */
  public static String cells(BigInteger word, int bits, int cellBits) {
    StringBuilder lines = new StringBuilder();
    for (int low = 0; low < bits; low += cellBits) {
      lines
          .append(word.shiftRight(low).mod(BigInteger.ONE.shiftLeft(cellBits)).toString(16))
          .append('\n');
    }
    return lines.toString();
  }

  /** Like {@link #hex}, in binary digits. */
  public String binary(int address, int bits) {
    return digits(address, bits, 1);
  }

  private String digits(int address, int bits, int bitsADigit) {
    int radix = 1 << bitsADigit;
    String digits =
        bits <= 32
            ? Long.toString(intWord(address) & (1L << bits) - 1, radix)
            : word(address).mod(BigInteger.ONE.shiftLeft(bits)).toString(radix);
    return "0".repeat((bits + bitsADigit - 1) / bitsADigit - digits.length()) + digits;
  }

  /** The bits that a word needs, with the sign bit of a negative one. */
  public int bitsNeeded(int address) {
    if (negative.get(address)) {
      return word(address).bitLength() + 1;
    }
    int top = stride - 1;
    while (top > 0 && limbs[address * stride + top] == 0) {
      top--;
    }
    return 32 * top + 32 - Integer.numberOfLeadingZeros(limbs[address * stride + top]);
  }

  /** The first address whose word needs more bits than these, or -1. */
  public int firstWiderThan(int bits) {
    for (int address = 0; address < depth; address++) {
      if (bitsNeeded(address) > bits) {
        return address;
      }
    }
    return -1;
  }

  private static int checkedLimbs(String name, long depth, int stride) {
    if (depth * stride > MAX_DEPTH) {
      throw BadInputException.in(
          name, "has more than the limit of " + MAX_DEPTH / stride + " words of this width");
    }
    return (int) depth * stride;
  }

  /** Collects a file's words in any order. */
  public static final class Builder {
    private final String name;
    private final BitSet negative = new BitSet();
    private int[] limbs = new int[256];
    private int stride = 1;
    private int depth;
    private int width = 1;
    private int magnitudeBits;

    public Builder(String name) {
      this.name = name;
    }

    public int depth() {
      return depth;
    }

    /** Makes the memory at least this wide and deep. */
    public void reserve(int bits, int words) {
      width = Math.max(width, bits);
      depth = Math.max(depth, words);
      int needed = checkedLimbs(name, depth, stride);
      if (needed > limbs.length) {
        limbs = Arrays.copyOf(limbs, Math.min(MAX_DEPTH, Math.max(needed, 2 * limbs.length)));
      }
    }

    public void set(int address, BigInteger word) {
      BigInteger magnitude = word.abs();
      magnitudeBits = Math.max(magnitudeBits, word.bitLength());
      if (magnitude.bitLength() > 32 * stride) {
        widen((magnitude.bitLength() + 31) / 32);
      }
      reserve(magnitudeBits, address + 1);
      for (int i = 0; i < stride; i++) {
        limbs[address * stride + i] = magnitude.shiftRight(32 * i).intValue();
      }
      negative.set(address, word.signum() < 0);
    }

    private void widen(int wider) {
      int[] spread = new int[checkedLimbs(name, depth, wider)];
      for (int address = 0; address < depth; address++) {
        System.arraycopy(limbs, address * stride, spread, address * wider, stride);
      }
      limbs = spread;
      stride = wider;
    }

    /** As wide as its words, with room for the sign if any is negative. */
    public Rom build() {
      return build(negative.isEmpty() ? width : Math.max(width, magnitudeBits + 1));
    }

    Rom build(int declaredWidth) {
      if (depth == 0) {
        throw BadInputException.in(name, "has no words in it");
      }
      return new Rom(declaredWidth, depth, limbs, stride, negative);
    }
  }
}
