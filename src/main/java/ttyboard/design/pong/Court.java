package ttyboard.design.pong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ttyboard.logic.PixelSource;
import ttyboard.signal.ColorPins;
import ttyboard.signal.Segments;

/**
 * The picture of a game: a list of coloured boxes, drawn into each scan line from back to front.
 */
final class Court implements PixelSource {
  private static final int FLOOR = 0x012;
  private static final int LINES = 0x458;
  private static final int BALL = 0xfff;

  /** Older places of the ball, newest first. */
  private static final int[] TRAIL = {0x9ab, 0x567, 0x234};

  private static final int TRAIL_SPACING = 2;
  private static final int LEFT_BAT = 0x3df;
  private static final int RIGHT_BAT = 0xf83;
  private static final int LEFT_SCORE = 0x157;
  private static final int RIGHT_SCORE = 0x850;

  // What stands still lies on the grid of the picture in an 80x24 terminal, and so is sharp there.
  private static final int GRID_COLUMNS = 43;
  private static final int GRID_ROWS = 32;

  /** Segments a to g of a score, as x, y, width and height on the grid. */
  private static final int[][] SEGMENTS = {
    {0, 0, 4, 1}, {3, 0, 1, 4}, {3, 3, 1, 4}, {0, 6, 4, 1}, {0, 3, 1, 4}, {0, 0, 1, 4}, {0, 3, 4, 1}
  };

  private record Box(int left, int top, int width, int height, int color) {}

  private final List<Box> boxes = new ArrayList<>();
  private final int[] pixels = new int[Game.WIDTH];
  private final int[] pastX = new int[TRAIL.length * TRAIL_SPACING + 1];
  private final int[] pastY = new int[pastX.length];

  /** Lays out the next frame. */
  void show(Game game) {
    boxes.clear();
    boxes.add(new Box(0, 0, Game.WIDTH, Game.HEIGHT, FLOOR));
    boxes.add(new Box(0, 0, Game.WIDTH, Game.WALL, LINES));
    boxes.add(new Box(0, Game.HEIGHT - Game.WALL, Game.WIDTH, Game.WALL, LINES));
    for (int y = 3; y < GRID_ROWS - 2; y += 4) {
      addOnGrid(GRID_COLUMNS / 2, y, 1, 2, LINES);
    }
    addScore(game.left(), 15, LEFT_SCORE, LEFT_BAT);
    addScore(game.right(), 24, RIGHT_SCORE, RIGHT_BAT);
    if (!game.over()) {
      addBall(game.ballX(), game.ballY());
    }
    addCentred(game.left().x(), game.left().y(), Bat.WIDTH, Bat.HEIGHT, LEFT_BAT);
    addCentred(game.right().x(), game.right().y(), Bat.WIDTH, Bat.HEIGHT, RIGHT_BAT);
    if (game.paused()) {
      addOnGrid(18, 12, 2, 8, BALL);
      addOnGrid(23, 12, 2, 8, BALL);
    }
  }

  @Override
  public int[] line(int y) {
    for (Box box : boxes) {
      int from = Math.max(0, box.left);
      int to = Math.min(pixels.length, box.left + box.width);
      if (y >= box.top && y < box.top + box.height && from < to) {
        Arrays.fill(pixels, from, to, ColorPins.rgb444(box.color));
      }
    }
    return pixels;
  }

  private void addScore(Bat bat, int left, int color, int winningColor) {
    int shape = Segments.hex(bat.score());
    int ink = bat.score() == Game.WINNING_SCORE ? winningColor : color;
    for (int i = 0; i < SEGMENTS.length; i++) {
      int[] at = SEGMENTS[i];
      if ((shape >> i & 1) != 0) {
        addOnGrid(left + at[0], 3 + at[1], at[2], at[3], ink);
      }
    }
  }

  private void addBall(int x, int y) {
    boolean served = Math.abs(x - pastX[0]) > Game.BALL;
    for (int age = pastX.length - 1; age >= 0; age--) {
      pastX[age] = served || age == 0 ? x : pastX[age - 1];
      pastY[age] = served || age == 0 ? y : pastY[age - 1];
    }
    for (int i = TRAIL.length - 1; i >= 0; i--) {
      int age = (i + 1) * TRAIL_SPACING;
      int size = Game.BALL - 6 * (i + 1);
      addCentred(pastX[age], pastY[age], size, size, TRAIL[i]);
    }
    addCentred(x, y, Game.BALL, Game.BALL - 14, BALL);
    addCentred(x, y, Game.BALL - 6, Game.BALL - 6, BALL);
    addCentred(x, y, Game.BALL - 14, Game.BALL, BALL);
  }

  private void addOnGrid(int x, int y, int width, int height, int color) {
    int left = x * Game.WIDTH / GRID_COLUMNS;
    int right = (x + width) * Game.WIDTH / GRID_COLUMNS;
    int rowHeight = Game.HEIGHT / GRID_ROWS;
    boxes.add(new Box(left, y * rowHeight, right - left, height * rowHeight, color));
  }

  private void addCentred(int x, int y, int width, int height, int color) {
    boxes.add(new Box(x - width / 2, y - height / 2, width, height, color));
  }
}
