package ttyboard.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;

/** A VGA timing. Borders are folded into the porches. */
public record VideoMode(int refresh, long pixelHertz, Axis horizontal, Axis vertical) {
  /** One direction of the scan, in pixels or in lines. */
  public record Axis(int active, int frontPorch, int sync, int backPorch, boolean positive) {
    public int total() {
      return active + frontPorch + sync + backPorch;
    }

    /** From the start of the sync pulse to the first visible pixel or line. */
    public int lead() {
      return sync + backPorch;
    }
  }

  /**
   * Refresh and pixel clock in kHz; then active, front porch, sync, back porch and polarity, across
   * and down. After the common eight come DMT's others, CTA-861's, the GTF and CVT forms that labs
   * copy, IBM's three at 70 Hz, and small panels. Of two that look alike, the earlier is preferred.
   */
  private static final String TABLE =
      """
      60  25175   640  16  96  48 -   480  10   2  33 -
      75  31500   640  16  64 120 -   480   1   3  16 -
      60  40000   800  40 128  88 +   600   1   4  23 +
      72  50000   800  56 120  64 +   600  37   6  23 +
      60  65000  1024  24 136 160 -   768   3   6  29 -
      60  74250  1280 110  40 220 +   720   5   5  20 +
      60 108000  1280  48 112 248 +  1024   1   3  38 +
      60 148500  1920  88  44 148 +  1080   4   5  36 +
      85  31500   640  32  64  96 -   400   1   3  41 +
      85  31500   640  32  64  96 +   350  32   3  60 -
      85  35500   720  36  72 108 -   400   1   3  42 +
      72  31500   640  24  40 128 -   480   9   3  28 -
      85  36000   640  56  56  80 -   480   1   3  25 -
      56  36000   800  24  72 128 +   600   1   2  22 +
      75  49500   800  16  80 160 +   600   1   3  21 +
      85  56250   800  32  64 152 +   600   1   3  27 +
      60  33750   848  16 112 112 +   480   6   8  23 +
      70  75000  1024  24 136 144 -   768   3   6  29 -
      75  78750  1024  16  96 176 +   768   1   3  28 +
      85  94500  1024  48  96 208 +   768   1   3  36 +
      75 108000  1152  64 128 256 +   864   1   3  32 +
      60  79500  1280  64 128 192 -   768   3   7  20 +
      60  68250  1280  48  32  80 +   768   3   7  12 -
      60  83500  1280  72 128 200 -   800   3   6  22 +
      60  71000  1280  48  32  80 +   800   3   6  14 -
      60 108000  1280  96 112 312 +   960   1   3  36 +
      85 148500  1280  64 160 224 +   960   1   3  47 +
      75 135000  1280  16 144 248 +  1024   1   3  38 +
      85 157500  1280  64 160 224 +  1024   1   3  44 +
      60  85500  1360  64 112 256 +   768   3   6  18 +
      60  85500  1366  70 143 213 +   768   3   3  24 +
      60  72000  1366  14  56  64 +   768   1   3  28 +
      60 121750  1400  88 144 232 -  1050   3   4  32 +
      60 101000  1400  48  32  80 +  1050   3   4  23 -
      60 106500  1440  80 152 232 -   900   3   6  25 +
      60  88750  1440  48  32  80 +   900   3   6  17 -
      60 108000  1600  24  80  96 +   900   1   3  96 +
      60 162000  1600  64 192 304 +  1200   1   3  46 +
      60 146250  1680 104 176 280 -  1050   3   6  30 +
      60 119000  1680  48  32  80 +  1050   3   6  21 -
      60 193250  1920 136 200 336 -  1200   3   6  36 +
      60 154000  1920  48  32  80 +  1200   3   6  26 -
      60  27000   720  16  62  60 -   480   9   6  30 -
      50  27000   720  12  64  68 -   576   5   5  39 -
      50  74250  1280 440  40 220 +   720   5   5  20 +
      50 148500  1920 528  44 148 +  1080   4   5  36 +
      30  74250  1920  88  44 148 +  1080   4   5  36 +
      60  83462  1280  64 136 200 -   800   1   3  24 +
      60  85860  1368  72 144 216 -   768   1   3  23 +
      60 122614  1400  88 152 240 -  1050   1   3  33 +
      60 106472  1440  80 152 232 -   900   1   3  28 +
      60 147136  1680 104 184 288 -  1050   1   3  33 +
      60 193156  1920 128 208 336 -  1200   1   3  38 +
      59  29500   800  24  72  96 -   480   3   7  10 +
      60  49000  1024  40 104 144 -   600   3  10  11 +
      70  25175   640  16  96  48 -   400  12   2  35 +
      70  25175   640  16  96  48 +   350  37   2  60 -
      70  28322   720  18 108  54 -   400  12   2  35 +
      60  33264   800  40 128  88 -   480  10   2  33 -
      60  29232   800  40  48  40 -   480  13   3  29 -
      60   9000   480   2  41   2 -   272   2  10   2 -
      """;

  /** A name may stand for several timings. */
  public static final List<VideoMode> ALL = parse(TABLE);

  /** The eight that most labs use. */
  public static final List<VideoMode> COMMON = ALL.subList(0, 8);

  /** The mode that nearly every lab uses, 640x480@60. */
  public static final VideoMode VGA = ALL.get(0);

  public static Optional<VideoMode> named(String name) {
    return ALL.stream().filter(mode -> mode.name().equals(name)).findFirst();
  }

  public static List<String> names() {
    return ALL.stream().map(VideoMode::name).distinct().toList();
  }

  public String name() {
    return width() + "x" + height() + "@" + refresh;
  }

  public int width() {
    return horizontal.active;
  }

  public int height() {
    return vertical.active;
  }

  public double lineHertz() {
    return (double) pixelHertz / horizontal.total();
  }

  public double frameHertz() {
    return lineHertz() / vertical.total();
  }

  private static List<VideoMode> parse(String table) {
    List<VideoMode> modes = new ArrayList<>();
    StringTokenizer words = new StringTokenizer(table);
    while (words.hasMoreTokens()) {
      modes.add(new VideoMode(number(words), 1000L * number(words), axis(words), axis(words)));
    }
    return List.copyOf(modes);
  }

  private static Axis axis(StringTokenizer words) {
    return new Axis(
        number(words), number(words), number(words), number(words), words.nextToken().equals("+"));
  }

  private static int number(StringTokenizer words) {
    return Integer.parseInt(words.nextToken());
  }
}
