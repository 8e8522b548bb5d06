package ttyboard.logic;

/** The colours that SGR sequences, {@code ESC [ ... m}, select, at four bits a channel. */
final class AnsiColors {
  /** Black, red, green, yellow, blue, magenta, cyan and white, then the bright eight. */
  private static final int[] PALETTE = {
    0x000, 0xc00, 0x0c0, 0xcc0, 0x35f, 0xc0c, 0x0cc, 0xccc,
    0x777, 0xf55, 0x5f5, 0xff5, 0x79f, 0xf5f, 0x5ff, 0xfff
  };

  /** The six levels of xterm's colour cube. */
  private static final int[] CUBE = {0x0, 0x6, 0x8, 0xa, 0xd, 0xf};

  private int ink;
  private int paper;
  private boolean bold;
  private boolean inverse;

  AnsiColors() {
    reset();
  }

  void reset() {
    ink = TextRam.ink(TextRam.PLAIN);
    paper = TextRam.paper(TextRam.PLAIN);
    bold = false;
    inverse = false;
  }

  /** As {@link TextRam#colors}. */
  int colors() {
    int shown = bold ? brighter(ink) : ink;
    return inverse ? TextRam.colors(paper, shown) : TextRam.colors(shown, paper);
  }

  void select(int[] parameters) {
    int next = 0;
    while (next < parameters.length) {
      int code = parameters[next++];
      switch (code) {
        case 0 -> reset();
        case 1, 22 -> bold = code == 1;
        case 7, 27 -> inverse = code == 7;
        case 39 -> ink = TextRam.ink(TextRam.PLAIN);
        case 49 -> paper = TextRam.paper(TextRam.PLAIN);
        case 38, 48 -> next += extended(code == 38, parameters, next);
        default -> named(code);
      }
    }
  }

  /** 30 to 37 are inks and 40 to 47 papers; 60 more makes them bright. */
  private void named(int code) {
    int base = code >= 90 ? code - 60 : code;
    if (base >= 30 && base <= 47 && base % 10 < 8) {
      choose(base < 40, PALETTE[base % 10 + (code >= 90 ? 8 : 0)]);
    }
  }

  /** Reads {@code 5;index} or {@code 2;r;g;b}, and returns how many parameters it took. */
  private int extended(boolean forInk, int[] parameters, int at) {
    int left = parameters.length - at;
    if (left >= 2 && parameters[at] == 5) {
      choose(forInk, indexed(parameters[at + 1] & 0xff));
      return 2;
    }
    if (left >= 4 && parameters[at] == 2) {
      int red = nibble(parameters[at + 1]);
      choose(forInk, red << 8 | nibble(parameters[at + 2]) << 4 | nibble(parameters[at + 3]));
      return 4;
    }
    return left;
  }

  private void choose(boolean forInk, int color) {
    if (forInk) {
      ink = color;
    } else {
      paper = color;
    }
  }

  private static int indexed(int index) {
    if (index < PALETTE.length) {
      return PALETTE[index];
    }
    if (index >= 232) {
      return nibble(8 + 10 * (index - 232)) * 0x111;
    }
    int cube = index - PALETTE.length;
    return CUBE[cube / 36] << 8 | CUBE[cube / 6 % 6] << 4 | CUBE[cube % 6];
  }

  private static int nibble(int level) {
    return (Math.min(level, 255) + 8) / 17;
  }

  private static int brighter(int color) {
    for (int i = 0; i < 8; i++) {
      if (PALETTE[i] == color) {
        return PALETTE[i + 8];
      }
    }
    return color;
  }
}
