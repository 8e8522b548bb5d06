package ttyboard.design.soc;

import java.util.Arrays;
import java.util.function.IntConsumer;
import ttyboard.signal.Wire;

/**
 * The platform-level interrupt controller, with sources 1 to 31 and one context. A source is
 * pending while its line is high, except between its claim and its completion.
 */
final class Plic implements WordDevice {
  private static final int SOURCES = 32;
  private static final int PENDING = 0x1000;
  private static final int ENABLE = 0x2000;
  private static final int THRESHOLD = 0x20_0000;
  private static final int CLAIM = 0x20_0004;
  private static final int HIGHEST_PRIORITY = 7;

  private final Wire output;
  private final int[] priorities = new int[SOURCES];
  private IntConsumer onClaim = source -> {};
  private int levels;
  private int claimed;
  private int enabled;
  private int threshold;

  Plic(Wire output) {
    this.output = output;
  }

  Wire source(int number) {
    Wire line = new Wire(false);
    line.onChange(
        () -> {
          levels ^= 1 << number;
          update();
        });
    return line;
  }

  /** The listener is told the number of each source that is claimed. */
  void onClaim(IntConsumer listener) {
    onClaim = listener;
  }

  @Override
  public void reset() {
    Arrays.fill(priorities, 0);
    claimed = 0;
    enabled = 0;
    threshold = 0;
    update();
  }

  @Override
  public int read(int register) {
    return switch (register) {
      case PENDING -> levels & ~claimed;
      case ENABLE -> enabled;
      case THRESHOLD -> threshold;
      case CLAIM -> claim();
      default -> register < 4 * SOURCES ? priorities[register / 4] : 0;
    };
  }

  @Override
  public void write(int register, int value, int mask) {
    if (register == CLAIM) {
      claimed &= value > 0 && value < SOURCES ? ~(1 << value) : -1;
    } else if (register == ENABLE) {
      enabled = WordDevice.merge(enabled, value, mask);
    } else if (register == THRESHOLD) {
      threshold = WordDevice.merge(threshold, value, mask) & HIGHEST_PRIORITY;
    } else if (register > 0 && register < 4 * SOURCES) {
      priorities[register / 4] = WordDevice.merge(read(register), value, mask) & HIGHEST_PRIORITY;
    }
    update();
  }

  private int claim() {
    int source = mostUrgent(0);
    claimed |= 1 << source;
    onClaim.accept(source);
    update();
    return source;
  }

  /** The pending, enabled source of the highest priority above this one, or 0. Low numbers win. */
  private int mostUrgent(int floor) {
    int best = 0;
    int bestPriority = floor;
    for (int rest = levels & ~claimed & enabled; rest != 0; rest &= rest - 1) {
      int source = Integer.numberOfTrailingZeros(rest);
      if (priorities[source] > bestPriority) {
        best = source;
        bestPriority = priorities[source];
      }
    }
    return best;
  }

  private void update() {
    output.set(mostUrgent(threshold) != 0);
  }
}
