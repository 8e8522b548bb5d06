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
import ttyboard.board.Board;
import ttyboard.board.Frame;
import ttyboard.testing.Rig;
import ttyboard.tui.picture.Viewer;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Palette;

/** The cost of one frame of 640x480@60, which lasts 16,683 microseconds. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class BoardBenchmark {
  private final Board bars = Rig.of("bars").board();
  private final Board pong = Rig.of("pong").board();
  private final Frame[] pictures = {
    frame(Rig.of("picture").board(), 9), frame(Rig.of("comic").board(), 9)
  };
  private final Viewer viewer = FrameBytes.viewer();
  private final Display display = FrameBytes.display(Palette.TRUE);
  private int turn;

  public BoardBenchmark() {
    frame(pong, 9);
  }

  private static Frame frame(Board board, int count) {
    board.runUntil(board.now() + count * board.monitor.framePeriod());
    return board.monitor.frame();
  }

  /** The scheduler, the sync generator and the monitor. */
  @Benchmark
  public Frame scan() {
    return frame(bars, 1);
  }

  /** A frame of pong, scanned, shrunk and turned into terminal output. */
  @Benchmark
  public String sprite() {
    return FrameBytes.draw(frame(pong, 1), viewer, display);
  }

  /** Shrinking and output when every cell changes. */
  @Benchmark
  public String wholePicture() {
    return FrameBytes.draw(pictures[turn++ % 2], viewer, display);
  }
}
