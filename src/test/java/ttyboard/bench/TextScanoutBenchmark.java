package ttyboard.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import ttyboard.format.font.Fonts;
import ttyboard.logic.FontRom;
import ttyboard.logic.TextRam;
import ttyboard.logic.TextScanout;
import ttyboard.logic.Typewriter;
import ttyboard.signal.VideoMode;

/** The cost of the 480 lines of a full text screen. A frame lasts 16,683 microseconds. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class TextScanoutBenchmark {
  private static final String ROW =
      "The quick brown fox jumps over the lazy dog. ".repeat(2).substring(0, 80);

  private final TextScanout screen = new TextScanout(new FontRom(Fonts.standard()), VideoMode.VGA);
  private final Typewriter typewriter = new Typewriter(screen);

  public TextScanoutBenchmark() {
    typewriter.write(ROW.repeat(30));
  }

  /** Only the cursor blinks. */
  @Benchmark
  public void idle(Blackhole pins) {
    scan(pins);
  }

  /** A new row scrolls in. */
  @Benchmark
  public void scrolling(Blackhole pins) {
    typewriter.write(ROW);
    scan(pins);
  }

  /** Every row has been written to, so the line cache saves nothing. */
  @Benchmark
  public void uncached(Blackhole pins) {
    for (int row = 0; row < screen.ram().rows(); row++) {
      screen.ram().set(0, row, 'T', TextRam.PLAIN);
    }
    scan(pins);
  }

  private void scan(Blackhole pins) {
    for (int y = 0; y < VideoMode.VGA.height(); y++) {
      pins.consume(screen.line(y));
    }
  }
}
