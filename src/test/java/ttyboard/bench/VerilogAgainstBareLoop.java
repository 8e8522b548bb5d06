package ttyboard.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import ttyboard.cli.ProjectArguments;
import ttyboard.signal.Time;
import ttyboard.testing.Rig;
import ttyboard.verilog.BareLoop;
import ttyboard.verilog.DesignLoader;
import ttyboard.verilog.Request;

/**
 * Headless Verilog projects with the board and its monitor, beside a {@link BareLoop} of the same
 * design. Start-up is left out on both sides, and both go by the processor time of their thread.
 * Needs Verilator, g++ and make.
 */
final class VerilogAgainstBareLoop {
  /** Times real time. A bare loop that cannot be built is NaN. */
  private record Speeds(double bare, double drawn, double unseen) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "bare loop %.3f   every frame %.3f (%.1f)   unseen %.3f (%.1f)",
          bare,
          drawn,
          drawn / bare,
          unseen,
          unseen / bare);
    }
  }

  /** In nanoseconds. */
  private static final long WARM_UP = 1_000_000_000;

  private static final long MEASURING = 500_000_000;

  /** Three frames, so that the monitor is locked, and a frame is left out when that is asked. */
  private static final long SETTLING = 50 * Time.MS;

  private static final LongSupplier THREAD_TIME =
      ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;

  private VerilogAgainstBareLoop() {}

  static void own() throws IOException {
    try (Projects projects = new Projects()) {
      System.out.println("times real time, and in brackets times the bare loop");
      for (String name : "blinker stopwatch console console100 ball sprites processor".split(" ")) {
        String folder = projects.folder(name).toString();
        System.out.printf(
            Locale.ROOT,
            "%-10s %s   Verilator engine %.3f%n",
            name,
            compare(projects, List.of(folder)),
            verilated(projects, folder));
      }
    }
  }

  /** The projects that {@code PROJECTS} lists. */
  static void others() throws IOException {
    List<Speeds> all = new ArrayList<>();
    try (Projects projects = new Projects()) {
      for (List<String> arguments : Projects.listed()) {
        all.add(compare(projects, arguments));
        System.out.println(arguments.get(0) + ": " + all.get(all.size() - 1));
      }
    }
    spread("bare loop", all, Speeds::bare);
    spread("every frame", all, Speeds::drawn);
    spread("unseen", all, Speeds::unseen);
    spread("every frame, of bare", all, one -> one.drawn / one.bare);
    spread("unseen, of bare", all, one -> one.unseen / one.bare);
  }

  private static void spread(String what, List<Speeds> all, ToDoubleFunction<Speeds> figure) {
    double[] sorted = all.stream().mapToDouble(figure).filter(Double::isFinite).sorted().toArray();
    int last = sorted.length - 1;
    if (last >= 0) {
      System.out.printf(
          Locale.ROOT,
          "%-20s least %.3f, lower quartile %.3f, median %.3f of %d%n",
          what,
          sorted[0],
          sorted[last / 4],
          (sorted[last / 2] + sorted[(last + 1) / 2]) / 2,
          sorted.length);
    }
  }

  private static Speeds compare(Projects projects, List<String> arguments) throws IOException {
    Request request = ProjectArguments.request(arguments, Request.Engine.BUILTIN);
    double bare = BareLoop.speed(request, projects.folder("bare"));
    double[] own = builtIn(request);
    return new Speeds(bare, own[0], own[1]);
  }

  /** With every frame drawn, and with none. */
  static double[] builtIn(Request request) {
    try (Rig rig = Rig.of(new DesignLoader(Map.of()).open(request, step -> {}))) {
      double drawn = speed(rig, THREAD_TIME);
      rig.board().pins.color.wantFrames(() -> false);
      return new double[] {drawn, speed(rig, THREAD_TIME)};
    }
  }

  /** By the wall clock, since the design is in a process of its own. */
  private static double verilated(Projects projects, String folder) {
    DesignLoader loader = new DesignLoader(projects.command().environment());
    try (Rig rig =
        Rig.of(
            loader.open(
                ProjectArguments.request(List.of(folder), Request.Engine.VERILATOR), step -> {}))) {
      return speed(rig, System::nanoTime);
    }
  }

  private static double speed(Rig rig, LongSupplier clock) {
    play(rig, clock, WARM_UP);
    return play(rig, clock, MEASURING);
  }

  private static double play(Rig rig, LongSupplier clock, long nanos) {
    long start = clock.getAsLong();
    long from = rig.desk().now();
    while (clock.getAsLong() - start < nanos) {
      rig.desk().advance(rig.desk().now() + SETTLING);
    }
    return (double) (rig.desk().now() - from) / Time.NS / (clock.getAsLong() - start);
  }
}
