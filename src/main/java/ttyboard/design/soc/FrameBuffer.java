package ttyboard.design.soc;

import java.util.Arrays;
import ttyboard.logic.PixelSource;
import ttyboard.signal.ColorPins;

/** 320x240 halfwords of RGB444, row by row, each scanned out as two by two pixels. */
final class FrameBuffer implements WordDevice, PixelSource {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;

  private final int[] words = new int[WIDTH * HEIGHT / 2];

  /** The same picture as the pins take it, so that scanning a line costs nothing. */
  private final int[][] lines = new int[HEIGHT][2 * WIDTH];

  @Override
  public void reset() {
    Arrays.fill(words, 0);
    for (int[] line : lines) {
      Arrays.fill(line, 0);
    }
  }

  @Override
  public int read(int register) {
    return words[register / 4];
  }

  @Override
  public void write(int register, int value, int mask) {
    int pair = WordDevice.merge(read(register), value, mask);
    words[register / 4] = pair;
    int[] line = lines[register / (2 * WIDTH)];
    int x = register % (2 * WIDTH);
    line[x] = ColorPins.rgb444(pair);
    line[x + 1] = line[x];
    line[x + 2] = ColorPins.rgb444(pair >> 16);
    line[x + 3] = line[x + 2];
  }

  @Override
  public boolean quiet(int offset, int size, int value) {
    return true;
  }

  @Override
  public int[] line(int y) {
    return lines[y / 2];
  }
}
