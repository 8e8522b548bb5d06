package ttyboard.format.rom;

/**
 * Xilinx's COE: a radix and a vector of words. A semicolon ends a statement and opens a comment,
 * and the last one is often left out.
 */
final class Coe {
  static final String RADIX = "memory_initialization_radix";
  static final String VECTOR = "memory_initialization_vector";

  private Coe() {}

  static Rom parse(String text, String name) {
    RomScanner in = new RomScanner(text, name, "=;", "//", "\n", "#", "\n", "--", "\n");
    skipComments(in);
    if (!in.is(RADIX) && !in.is("radix")) {
      throw in.expected("'" + RADIX + "'");
    }
    in.next();
    in.take("=");
    if (!in.is("2") && !in.is("8") && !in.is("10") && !in.is("16")) {
      throw in.expected("a radix of 2, 8, 10 or 16");
    }
    int radix = in.number(10).intValue();
    in.next();
    if (in.is(";")) {
      in.skipLineUnless(VECTOR);
      skipComments(in);
    }
    if (!in.is(VECTOR) && !in.is("coefdata")) {
      throw in.expected("'" + VECTOR + "'");
    }
    in.next();
    if (!in.is("=")) {
      throw in.expected("'='");
    }
    Rom.Builder rom = new Rom.Builder(name);
    // Words on the lines after a semicolon still count: people comment their vectors.
    for (skipComments(in); !in.atEnd(); skipComments(in)) {
      in.store(rom, rom.depth(), radix);
    }
    return rom.build();
  }

  private static void skipComments(RomScanner in) {
    while (in.next() && in.is(";")) {
      in.skipLineUnless("\n");
    }
  }
}
