package ttyboard.verilog.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.signal.Time;
import ttyboard.verilog.netlist.Logic;

class OscillatorTest {
  private static final long DELAY = 1234;

  @ParameterizedTest
  @ValueSource(longs = {7, 32_768, 25_175_000, 64_713_542, 100_000_000, 999_999_937})
  void theNextEdgeIsThatOfExactArithmetic(long hertz) {
    Random random = new Random(hertz);
    for (boolean pure : new boolean[] {true, false}) {
      RootClock root =
          new RootClock(
              new Logic().bit(false),
              new Wave(hertz, DELAY),
              pure,
              0,
              List.of(),
              List.of(),
              Dividers.Pattern.NONE);
      Oscillator clock = new Oscillator(0, root);
      long now = DELAY;
      for (int step = 0; step < 5000; step++) {
        // Each time is within a picosecond of an edge, where rounding would show.
        long ahead = 1 + random.nextLong(Math.min(20 * hertz, 1L << random.nextInt(34)));
        long far = time(clock.next + ahead, hertz) + random.nextInt(3) - 1;
        assertEquals(edgeFrom(far, hertz, root.stride()), clock.edgeFrom(far));
        now =
            random.nextBoolean()
                ? Math.max(now, far)
                : now + random.nextLong(Math.max(1, far - now));
        assertEquals(time(edgeFrom(now, hertz, root.stride()), hertz), clock.nextTime(now));
      }
    }
  }

  private static long time(long edge, long hertz) {
    return DELAY
        + BigInteger.valueOf(edge)
            .multiply(BigInteger.valueOf(Time.SECOND))
            .divide(BigInteger.valueOf(2 * hertz))
            .longValueExact();
  }

  private static long edgeFrom(long time, long hertz, int stride) {
    BigInteger span = BigInteger.valueOf(stride * Time.SECOND);
    return stride
        * BigInteger.valueOf(time - DELAY)
            .multiply(BigInteger.valueOf(2 * hertz))
            .add(span)
            .subtract(BigInteger.ONE)
            .divide(span)
            .longValueExact();
  }
}
