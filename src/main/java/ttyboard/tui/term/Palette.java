package ttyboard.tui.term;

import java.util.Map;

/** How many colours the terminal has, and which of them stands for a true colour. */
public enum Palette {
  TRUE("true"),
  INDEXED("256"),
  ANSI("16"),
  NONE("none");

  static final int WHITE = 0xffffff;

  private static final int[] CUBE = {0, 95, 135, 175, 215, 255};

  /** Anything whose strongest channel is weaker than this is black when colours are few. */
  private static final int DARK = 0x44;

  private final String label;

  Palette(String label) {
    this.label = label;
  }

  /** SSH passes TERM on but seldom COLORTERM, so the terminal's name has to say most of it. */
  public static Palette from(Map<String, String> environment) {
    String term = environment.getOrDefault("TERM", "");
    if (!environment.getOrDefault("NO_COLOR", "").isEmpty()
        || term.matches("vt\\d+.*|dumb|.*-(m|mono)")) {
      return NONE;
    }
    if (environment.getOrDefault("COLORTERM", "").matches("truecolor|24bit")
        || term.matches(".*(direct|truecolor|kitty|alacritty|wezterm|ghostty|foot|contour).*")) {
      return TRUE;
    }
    return term.matches(".*256col.*|tmux|putty") ? INDEXED : ANSI;
  }

  /** The colour that the terminal will show for this one. */
  int nearest(int rgb) {
    return switch (this) {
      case TRUE -> rgb;
      case INDEXED -> indexedColor(indexed(rgb));
      case ANSI -> ansiColor(ansi(rgb));
      case NONE -> strongest(rgb) < DARK ? 0 : WHITE;
    };
  }

  /** Adds the SGR parameters that choose a colour, as ink or as paper. */
  void select(StringBuilder out, int rgb, boolean paper) {
    if (this == ANSI) {
      int index = ansi(rgb);
      out.append((index < 8 ? 30 : 82) + (paper ? 10 : 0) + index);
      return;
    }
    out.append(paper ? "48;" : "38;");
    if (this == INDEXED) {
      out.append("5;").append(indexed(rgb));
    } else {
      out.append("2;")
          .append(rgb >> 16)
          .append(';')
          .append(rgb >> 8 & 0xff)
          .append(';')
          .append(rgb & 0xff);
    }
  }

  /** The nearer of xterm's colour cube and its grey ramp. The first 16 are the user's own. */
  private static int indexed(int rgb) {
    int cube = 16 + 36 * step(rgb >> 16) + 6 * step(rgb >> 8 & 0xff) + step(rgb & 0xff);
    int mean = ((rgb >> 16) + (rgb >> 8 & 0xff) + (rgb & 0xff)) / 3;
    int grey = 232 + Math.max(0, Math.min(23, (mean - 3) / 10));
    // The cube has no dark colours, but a grey band in a dark sky is worse than a brighter blue.
    boolean nearer = distance(rgb, indexedColor(grey)) < distance(rgb, indexedColor(cube));
    return nearer && (strongest(rgb) - weakest(rgb) < 48 || cube == 16) ? grey : cube;
  }

  private static int step(int channel) {
    return channel < 48 ? 0 : channel < 115 ? 1 : (channel - 35) / 40;
  }

  private static int indexedColor(int index) {
    if (index >= 232) {
      return (8 + 10 * (index - 232)) * 0x010101;
    }
    int cube = index - 16;
    return CUBE[cube / 36] << 16 | CUBE[cube / 6 % 6] << 8 | CUBE[cube % 6];
  }

  /**
   * By hue and brightness, since terminals agree on the names of these colours and nothing more.
   */
  private static int ansi(int rgb) {
    int red = rgb >> 16;
    int green = rgb >> 8 & 0xff;
    int blue = rgb & 0xff;
    int most = strongest(rgb);
    int least = weakest(rgb);
    if (most < DARK) {
      return 0;
    }
    if ((most - least) * 3 < most) {
      return most < 0x88 ? 8 : most < 0xe0 ? 7 : 15;
    }
    int middle = (most + least) / 2;
    return (red > middle ? 1 : 0)
        | (green > middle ? 2 : 0)
        | (blue > middle ? 4 : 0)
        | (most > 0xd0 ? 8 : 0);
  }

  private static int ansiColor(int index) {
    int hue = (index & 1) << 16 | (index & 2) << 7 | (index & 4) >> 2;
    return index == 8 ? 0x555555 : hue * (index < 8 ? 0xaa : 0xff);
  }

  static int strongest(int rgb) {
    return Math.max(rgb >> 16, Math.max(rgb >> 8 & 0xff, rgb & 0xff));
  }

  private static int weakest(int rgb) {
    return Math.min(rgb >> 16, Math.min(rgb >> 8 & 0xff, rgb & 0xff));
  }

  static int distance(int a, int b) {
    int red = (a >> 16) - (b >> 16);
    int green = (a >> 8 & 0xff) - (b >> 8 & 0xff);
    int blue = (a & 0xff) - (b & 0xff);
    return red * red + green * green + blue * blue;
  }

  @Override
  public String toString() {
    return label;
  }
}
