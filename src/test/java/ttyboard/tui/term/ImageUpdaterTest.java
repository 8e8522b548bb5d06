package ttyboard.tui.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImageUpdaterTest {
  private static final int COLUMNS = 30;
  private static final int ROWS = 12;
  private static final PixelMode KITTY = new PixelMode(Graphics.KITTY, 3, 5, 256);
  private static final int NOTHING = -1;

  /** The images that a terminal holds, after the specification of the kitty graphics protocol. */
  private static final class Terminal {
    private static final Pattern COMMAND =
        Pattern.compile("\033\\[(\\d+);(\\d+)H|\033_G([^;\033]*);?([^\033]*)\033\\\\");

    private record Image(Rect place, int z, byte[] rgb) {}

    final Map<Integer, Image> images = new TreeMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final StringBuilder data = new StringBuilder();
    private int x;
    private int y;

    void feed(String text) throws DataFormatException {
      for (Matcher match = COMMAND.matcher(text); match.find(); ) {
        if (match.group(1) != null) {
          y = 5 * (Integer.parseInt(match.group(1)) - 1);
          x = 3 * (Integer.parseInt(match.group(2)) - 1);
          continue;
        }
        for (String pair : match.group(3).split(",")) {
          keys.put(pair.substring(0, 1), pair.substring(2));
        }
        assertThat(match.group(4).length()).isLessThanOrEqualTo(4096);
        data.append(match.group(4));
        if (!"1".equals(keys.get("m"))) {
          obey();
          keys.clear();
          data.setLength(0);
        }
      }
    }

    private void obey() throws DataFormatException {
      if (keys.get("a").equals("d")) {
        assertThat(images.remove(number("i"))).isNotNull();
        return;
      }
      byte[] rgb = new byte[3 * number("s") * number("v")];
      Inflater inflater = new Inflater();
      inflater.setInput(Base64.getDecoder().decode(data.toString()));
      assertThat(inflater.inflate(rgb)).isEqualTo(rgb.length);
      images.put(
          number("i"), new Image(new Rect(x, y, number("s"), number("v")), number("z"), rgb));
    }

    private int number(String key) {
      return Integer.parseInt(keys.get(key));
    }

    int pixel(int column, int row) {
      Image top = null;
      for (Image image : images.values()) {
        top = image.place.contains(column, row) && (top == null || image.z >= top.z) ? image : top;
      }
      if (top == null) {
        return NOTHING;
      }
      int at = 3 * ((row - top.place.y()) * top.place.width() + column - top.place.x());
      return (top.rgb[at] & 0xff) << 16 | (top.rgb[at + 1] & 0xff) << 8 | top.rgb[at + 2] & 0xff;
    }
  }

  private static Canvas canvas(PixelMode mode, Rect place, int[][] rows, Rect box) {
    Canvas canvas = new Canvas(COLUMNS, ROWS, mode);
    canvas.fill(0);
    canvas.part(place).image(rows.clone());
    canvas.part(box).fill(0x262626);
    return canvas;
  }

  private static void scribble(int[][] rows, Random random, int size) {
    int left = random.nextInt(rows[0].length);
    int top = random.nextInt(rows.length);
    for (int y = top; y < Math.min(rows.length, top + size); y++) {
      rows[y] = rows[y].clone();
      for (int x = left; x < Math.min(rows[y].length, left + size); x++) {
        rows[y][x] = random.nextInt(1 << 24);
      }
    }
  }

  @Property(seed = "11", tries = 40)
  void theTerminalEndsUpWithEveryPixelAndNoneOverText(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30_000) int budget)
      throws DataFormatException {
    Random random = new Random(seed);
    ImageUpdater updater = new ImageUpdater(COLUMNS, ROWS, KITTY, true);
    Terminal terminal = new Terminal();
    int[][] rows = new int[5 * 9][3 * 22];
    Rect place = new Rect(1, 1, 22, 9);
    Rect box = Rect.NONE;
    for (int step = 0; step < 30; step++) {
      scribble(rows, random, 1 + random.nextInt(60));
      if (random.nextInt(5) == 0) {
        box =
            new Rect(random.nextInt(20), random.nextInt(9), random.nextInt(12), random.nextInt(6));
      } else if (random.nextInt(9) == 0) {
        place = new Rect(random.nextInt(8), random.nextInt(3), 22, 9);
      }
      terminal.feed(updater.update(canvas(KITTY, place, rows, box), budget));
    }
    while (updater.behind()) {
      terminal.feed(updater.update(canvas(KITTY, place, rows, box), budget));
    }
    for (int y = 0; y < 5 * ROWS; y++) {
      int row = y;
      int[] wanted = new int[3 * COLUMNS];
      for (int x = 0; x < wanted.length; x++) {
        boolean shows = place.contains(x / 3, y / 5) && !box.contains(x / 3, y / 5);
        wanted[x] = shows ? rows[y - 5 * place.y()][x - 3 * place.x()] : NOTHING;
      }
      int[] shown = new int[wanted.length];
      Arrays.setAll(shown, x -> terminal.pixel(x, row));
      assertThat(shown).isEqualTo(wanted);
    }
    assertThat(updater.update(canvas(KITTY, place, rows, box), budget)).isEmpty();
    terminal.feed(updater.update(new Canvas(COLUMNS, ROWS, KITTY), budget));
    assertThat(terminal.images).isEmpty();
  }

  @Test
  void onlyTheCellThatChangedIsSentAndItOvertakesALargeChange() {
    PixelMode mode = new PixelMode(Graphics.SIXEL, 10, 20, 256);
    ImageUpdater updater = new ImageUpdater(COLUMNS, ROWS, mode, true);
    Rect place = new Rect(0, 0, COLUMNS, ROWS);
    int[][] rows = new int[20 * ROWS][10 * COLUMNS];
    updater.update(canvas(mode, place, rows, Rect.NONE), Integer.MAX_VALUE);
    rows[225] = rows[225].clone();
    rows[225][73] = 0xffffff;
    String cell = "\033[12;8H\033P0;1q\"1;1;10;20#";
    assertThat(updater.update(canvas(mode, place, rows, Rect.NONE), 1000))
        .startsWith(cell)
        .containsOnlyOnce("\033P");
    Random random = new Random(2);
    for (int y = 0; y < 200; y++) {
      rows[y] = random.ints(10 * COLUMNS, 0, 2).map(bit -> bit * 0xffffff).toArray();
    }
    rows[225] = new int[10 * COLUMNS];
    assertThat(updater.update(canvas(mode, place, rows, Rect.NONE), 2000))
        .startsWith(cell)
        .hasSizeLessThan(4000);
    assertThat(updater.behind()).isTrue();
  }

  @Test
  void aSpriteThatFillsTheLinkDoesNotKeepTheRestOfThePictureAway() throws DataFormatException {
    Random random = new Random(3);
    ImageUpdater updater = new ImageUpdater(COLUMNS, ROWS, KITTY, true);
    Terminal terminal = new Terminal();
    int[][] rows = new int[5 * ROWS][3 * COLUMNS];
    for (int step = 0; step < 8; step++) {
      for (int y = 0; y < 10; y++) {
        rows[y] = Arrays.copyOf(random.ints(24, 0, 1 << 24).toArray(), 3 * COLUMNS);
      }
      terminal.feed(
          updater.update(canvas(KITTY, new Rect(0, 0, COLUMNS, ROWS), rows, Rect.NONE), 700));
    }
    assertThat(terminal.pixel(3 * COLUMNS - 1, 5 * ROWS - 1)).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"SIXEL", "KITTY"})
  void noiseKeepsToTheBudgetOfASlowLink(Graphics protocol) {
    PixelMode mode = new PixelMode(protocol, 10, 20, 256);
    ImageUpdater updater = new ImageUpdater(COLUMNS, ROWS, mode, true);
    Random random = new Random(4);
    int[][] rows = new int[20 * ROWS][];
    Arrays.setAll(
        rows, y -> random.ints(10 * COLUMNS, 0, 16).map(shade -> shade * 0x0f0b11).toArray());
    for (int step = 0; step < 20; step++) {
      assertThat(
              updater
                  .update(canvas(mode, new Rect(0, 0, COLUMNS, ROWS), rows, Rect.NONE), 1000)
                  .length())
          .isBetween(500, 2000);
    }
  }

  @Test
  void blackIsLeftOutOnlyWhereNothingHasBeenDrawn() {
    PixelMode mode = new PixelMode(Graphics.SIXEL, 10, 6, 256);
    ImageUpdater updater = new ImageUpdater(COLUMNS, ROWS, mode, true);
    Rect place = new Rect(2, 1, 1, 1);
    int[][] rows = new int[6][10];
    assertThat(updater.update(canvas(mode, place, rows, Rect.NONE), 1000))
        .endsWith("#0;2;0;0;0\033\\");
    updater.refresh();
    assertThat(updater.update(canvas(mode, place, rows, Rect.NONE), 1000)).endsWith("#0!10~\033\\");
  }
}
