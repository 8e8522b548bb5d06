package ttyboard.format.rom;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Quartus's memory initialization file: settings, then {@code address : words;} entries. */
final class Mif {
  private static final Map<String, Integer> RADIXES =
      Map.of("BIN", 2, "OCT", 8, "DEC", 10, "UNS", 10, "HEX", 16);

  private final RomScanner in;
  private final Rom.Builder rom;
  private int width;
  private int depth;
  private int addressRadix = 16;
  private int dataRadix = 16;
  private long filled;

  private Mif(String text, String name) {
    in = new RomScanner(text, name, "=;:[].", "--", "\n", "%", "%");
    rom = new Rom.Builder(name);
  }

  static Rom parse(String text, String name) {
    return new Mif(text, name).rom();
  }

  private Rom rom() {
    in.next();
    while (!in.is("CONTENT")) {
      setting();
    }
    if (width == 0 || depth == 0) {
      throw in.error("WIDTH and DEPTH must be set before CONTENT");
    }
    in.next();
    in.take("BEGIN");
    rom.reserve(width, depth);
    while (!in.is("END")) {
      if (in.atEnd()) {
        throw in.expected("'END'");
      }
      entry();
    }
    return rom.build(width);
  }

  private void setting() {
    if (takeKey("WIDTH")) {
      width = in.number(10, "WIDTH", 1, Rom.MAX_WIDTH);
    } else if (takeKey("DEPTH")) {
      depth = in.number(10, "DEPTH", 1, Rom.MAX_DEPTH);
    } else if (takeKey("ADDRESS_RADIX")) {
      addressRadix = radix();
    } else if (takeKey("DATA_RADIX")) {
      dataRadix = radix();
    } else {
      throw in.expected("WIDTH, DEPTH, ADDRESS_RADIX, DATA_RADIX or CONTENT");
    }
    in.next();
    in.take(";");
  }

  private boolean takeKey(String key) {
    if (!in.is(key)) {
      return false;
    }
    in.next();
    in.take("=");
    return true;
  }

  private int radix() {
    for (Map.Entry<String, Integer> radix : RADIXES.entrySet()) {
      if (in.is(radix.getKey())) {
        return radix.getValue();
      }
    }
    throw in.expected("BIN, OCT, DEC, UNS or HEX");
  }

  /** Words run on from one address, or repeat to fill a range. */
  private void entry() {
    boolean range = in.is("[");
    if (range) {
      in.next();
    }
    int first = address(0);
    int last = depth - 1;
    if (range) {
      in.take(".");
      in.take(".");
      last = address(first);
      in.take("]");
    }
    in.take(":");
    List<BigInteger> words = new ArrayList<>();
    do {
      if (first + words.size() > last) {
        throw in.expected("';' after the word for the last address");
      }
      words.add(word());
    } while (!in.is(";"));
    int count = range ? last - first + 1 : words.size();
    filled += (long) count * ((width + 31) / 32);
    if (filled > 2L * Rom.MAX_DEPTH) {
      throw in.error("the entries fill more than the limit of " + 2 * Rom.MAX_DEPTH + " words");
    }
    for (int i = 0; i < count; i++) {
      rom.set(first + i, words.get(i % words.size()));
    }
    in.next();
  }

  private int address(int least) {
    int address = in.number(addressRadix, "an address", least, depth - 1);
    in.next();
    return address;
  }

  private BigInteger word() {
    BigInteger word = in.number(dataRadix);
    if (word.bitLength() + (word.signum() < 0 ? 1 : 0) > width) {
      throw in.expected("a word that fits WIDTH = " + width);
    }
    in.next();
    return word;
  }
}
