package ttyboard.verilog.netlist;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.source.Token;

/**
 * What holds a value: an input, a register, a latch or a memory. They are told apart by identity.
 */
public final class Store {
  /**
   * Some bits of each word of a store, from {@code at} up, and what they stand for: the bits from
   * {@code offset} up in the words of an original store, from {@code address} on.
   */
  public record Part(
      Store original, int address, int offset, int at, int width, boolean inverted) {}

  private final String name;
  private final Token at;
  private final int width;
  private final int words;
  private final BitString first;

  /** Empty in an original, which is a store as synthesis first made it. */
  private final List<Part> parts;

  /**
   * @param first the words at power-on, the one at address 0 lowest
   */
  public Store(String name, Token at, int width, BitString first) {
    this(name, at, width, first, List.of());
  }

  private Store(String name, Token at, int width, BitString first, List<Part> parts) {
    this.parts = parts;
    this.name = name;
    this.at = at;
    this.width = width;
    this.first = first;
    words = first.width() / width;
  }

  public String name() {
    return name;
  }

  /** The code that writes it. */
  public Token at() {
    return at;
  }

  public int width() {
    return width;
  }

  public int words() {
    return words;
  }

  public BigInteger first(int address) {
    return first.get(address * width, width);
  }

  /** For words of at most 64 bits. */
  public long firstLong(int address) {
    return first.getLong(address * width, width);
  }

  /** One word that a pass adds, under the name and place of this store. */
  public Store helper(int bits, BigInteger atFirst) {
    return new Store(name, at, bits, BitString.of(bits, atFirst));
  }

  public Store helper(int bits, long atFirst) {
    return helper(bits, BigInteger.valueOf(atFirst));
  }

  /** Up to 64 bits of each word, as a store of their own. */
  public Store lane(int offset, int count) {
    BitString bits = new BitString(count * words);
    for (int address = 0; address < words; address++) {
      bits.setLong(address * count, count, first.getLong(address * width + offset, count));
    }
    List<Part> kept = new ArrayList<>();
    for (Part part : parts()) {
      int from = Math.max(part.at, offset);
      int to = Math.min(part.at + part.width, offset + count);
      if (from < to) {
        kept.add(
            new Part(
                part.original,
                part.address,
                part.offset + from - part.at,
                from - offset,
                to - from,
                part.inverted));
      }
    }
    return new Store(name, at, count, bits, kept);
  }

  /** One word, as a store of its own. */
  public Store word(int address) {
    return new Store(
        name,
        at,
        width,
        BitString.of(width, first(address)),
        parts().stream()
            .map(
                part ->
                    new Part(
                        part.original,
                        part.address + address,
                        part.offset,
                        part.at,
                        part.width,
                        part.inverted))
            .toList());
  }

  /** The same with other words at power-on. */
  public Store startingAt(BitString contents) {
    return new Store(name, at, width, contents, parts());
  }

  /**
   * One store for some flip-flops, the first lowest. A bit that starts unlike its own is its
   * inverse.
   */
  public static Store joining(List<Store> bits, BitString first) {
    List<Part> parts = new ArrayList<>();
    for (int bit = 0; bit < bits.size(); bit++) {
      Part part = bits.get(bit).parts().get(0);
      parts.add(
          new Part(
              part.original,
              part.address,
              part.offset,
              bit,
              1,
              part.inverted ^ bits.get(bit).firstLong(0) != first.getLong(bit, 1)));
    }
    return new Store(bits.get(0).name, bits.get(0).at, bits.size(), first, parts);
  }

  /** What it holds, in terms that every copy of a netlist shares. */
  public List<Part> parts() {
    return parts.isEmpty() ? List.of(new Part(this, 0, 0, 0, width, false)) : parts;
  }
}
