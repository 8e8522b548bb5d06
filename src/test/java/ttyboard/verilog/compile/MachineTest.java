package ttyboard.verilog.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.signal.Clock;
import ttyboard.signal.Time;
import ttyboard.verilog.Netlists;
import ttyboard.verilog.generated.Programs;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.NetlistInterpreter;
import ttyboard.verilog.rtl.Message;
import ttyboard.verilog.source.Limits;

/** Compiled code does what the netlist interpreter does. {@code -Dseeds=1000} runs more seeds. */
class MachineTest {
  private record Input(long time, int value) {}

  private static final long CYCLE = 10 * Time.NS;
  private static final List<Set<FastPath>> PATHS =
      List.of(
          Set.of(),
          Set.of(FastPath.VIEWS, FastPath.SLEEP),
          Set.of(FastPath.VIEWS, FastPath.JUMP),
          Set.of(FastPath.CLOCK_TREES),
          Set.of(FastPath.LATE_CLOCKS, FastPath.TURNS),
          Set.of(FastPath.VIEWS, FastPath.LISTENING, FastPath.CIRCLES),
          Set.of(FastPath.FIELDS, FastPath.PIPELINES),
          Set.of(FastPath.DIVIDERS, FastPath.RANDOM),
          EnumSet.allOf(FastPath.class));

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("seeds", 60));
  }

  static LongStream fewerSeeds() {
    return seeds().filter(seed -> seed % 2 == 0);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void onArithmeticProcessesAndMemories(long seed) {
    Netlist netlist = Netlists.of(Programs.write(seed));
    Map<String, Wave> waves = Map.of("clk", new Wave(100_000_000, CYCLE / 2));
    List<String> expected = interpreted(netlist, waves, List.of(), 40 * CYCLE);
    assertThat(expected).isNotEmpty();
    assertSame(
        compiled(
            netlist,
            waves,
            List.of(),
            40 * CYCLE,
            EnumSet.allOf(FastPath.class),
            null,
            Gap.NONE,
            new Random(seed)),
        expected,
        "seed " + seed);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void withEachFastPathOnOrOffAndWhereverBatchesEnd(long seed) {
    compare(seed, TimingPrograms.write(seed), null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void onPipelinesOfPixelsWithTheColourLeftOutForAWhile(long seed) {
    compare(seed, PixelPrograms.write(seed), PixelPrograms.VIDEO);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 262})
  void aDividedClockSeesWhatAnotherClockDidInTheSameInstant(long seed) {
    compare(
        seed,
        """
        module top(input clk, input other, input [7:0] in, output reg [3:0] seen);
          reg half;
          reg [3:0] count;
          always @(posedge clk) half <= !half;
          always @(posedge other) count <= count + 1;
          always @(posedge half) seen <= count;
        endmodule
        """,
        null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void aRandomRegisterMissesTheEdgesThatItsGateKeepsOut(long seed) {
    compare(seed, TimingPrograms.gatedRandomRegister(seed), null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"posedge in[1]", "negedge in[2]", "posedge timer[7]", "posedge timer[1]"})
  void aCounterWithTwoClocksStepsAtTheEdgesOfBoth(String second) {
    compare(
        1,
        """
        module top(input clk, input other, input [7:0] in, output late);
          reg [9:0] timer, count;
          always @(posedge clk) timer <= timer + 1;
          always @(posedge clk or %s) if (in[0]) count <= 0; else count <= count + 1;
          assign late = count > 400;
        endmodule
        """
            .formatted(second),
        null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void aDividerComesRoundFromWhereItsResetLeftIt(long seed) {
    compare(seed, TimingPrograms.dividerWithReset(seed), null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void onDesignsThatAreNearlyOfThoseKinds(long seed) {
    boolean draws = seed % 3 == 0;
    String text =
        draws
            ? PixelPrograms.write(seed)
            : seed % 3 == 1 ? TimingPrograms.write(seed) : TimingPrograms.dividerWithReset(seed);
    compare(seed, Mutations.of(text, seed), draws ? PixelPrograms.VIDEO : null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void onLogicThatComesRoundAfterManyClocks(long seed) {
    compare(seed, CyclePrograms.periodic(seed), null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("fewerSeeds")
  void behindAGateThatATimerOpens(long seed) {
    compare(seed, CyclePrograms.lateClock(seed), null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("fewerSeeds")
  void withThreeClocksThatTakeTurns(long seed) {
    compare(seed, CyclePrograms.threeClocks(seed), null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("fewerSeeds")
  void onPicturesThatAreLatches(long seed) {
    compare(seed, CyclePrograms.pictures(seed), PixelPrograms.VIDEO);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("fewerSeeds")
  void onCircles(long seed) {
    compare(seed, CyclePrograms.circle(seed), null);
  }

  private static void compare(long seed, String text, @Nullable VideoOutputs video) {
    Random random = new Random(seed);
    Netlist netlist = Netlists.of(text);
    long hertz =
        List.of(25_000_000L, 25_175_000L, 65_000_000L, 100_000_000L, 4_000_000L)
            .get(random.nextInt(5));
    Map<String, Wave> waves = new HashMap<>();
    waves.put("clk", new Wave(100_000_000, CYCLE / 2));
    waves.put("other", new Wave(hertz, CYCLE / 2 + 2500 * random.nextInt(2)));
    if (netlist.inputs().containsKey("third")) {
      waves.put("third", new Wave(random.nextBoolean() ? 50_000_000 : 33_333_333, CYCLE / 2));
    }
    long end = 5000 * CYCLE;
    List<Input> inputs = new ArrayList<>();
    for (long time = 1 + random.nextLong(end / 8);
        time < end;
        time += 1 + random.nextLong(end / 5)) {
      // Some fall on an edge. The reset in bit 0 is mostly off.
      time += random.nextInt(3) == 0 ? CYCLE + CYCLE / 2 - time % CYCLE : 0;
      inputs.add(new Input(time, random.nextInt(256) & (random.nextInt(4) == 0 ? 255 : 254)));
    }
    inputs.removeIf(input -> input.time >= end);
    List<String> expected = interpreted(netlist, waves, inputs, end);
    for (Set<FastPath> paths : PATHS) {
      Gap gap =
          video == null || random.nextBoolean()
              ? Gap.NONE
              : new Gap(random.nextLong(end / 4), end / 4 + random.nextLong(end / 4));
      assertSame(
          gap.without(compiled(netlist, waves, inputs, end, paths, video, gap, random)),
          gap.without(expected),
          "seed " + seed + " with " + paths + " and " + gap + ":\n" + text);
    }
  }

  /** While the colour, which is output 1, is left out. */
  private record Gap(long from, long to) {
    static final Gap NONE = new Gap(Time.NEVER, Time.NEVER);

    /** It is right again after five edges of the sync, which is output 0. */
    List<String> without(List<String> trace) {
      List<String> kept = new ArrayList<>();
      int edges = 0;
      for (String line : trace) {
        long time = Long.parseLong(line.substring(0, line.indexOf(':')));
        edges += time >= to && line.contains("output 0") ? 1 : 0;
        if (time < from || edges >= 5 || !line.contains("output 1")) {
          kept.add(line);
        }
      }
      return kept;
    }
  }

  @ParameterizedTest
  @CsvSource({"SLEEP, clk", "JUMP, phase[1]"})
  void aDividerIsNotCountedEdgeByEdge(FastPath path, String clock) {
    Netlist netlist =
        Netlists.of(
            """
            module top(input clk, output reg [7:0] ticks);
              reg [1:0] phase;
              reg [19:0] count;
              always @(posedge clk) phase <= phase + 1;
              always @(posedge %s) if (count == 99_999) {count, ticks} <= ticks + 1; else count <= count + 1;
            endmodule
            """
                .formatted(clock));
    Trace trace = new Trace();
    Machine machine =
        trace.machine(
            netlist, Map.of("clk", new Wave(100_000_000, 0)), Set.of(FastPath.VIEWS, path), null);
    machine.start();
    machine.runUntil(100 * Time.MS);
    assertThat(trace.lines).last().asString().endsWith(path == FastPath.SLEEP ? "=100" : "=25");
    assertThat(machine.edgesRun()).isLessThan(100_000);
  }

  @Test
  void norAreRegistersThatAreBackAfterManyClocks() {
    Netlist netlist =
        Netlists.of(
            """
            module top(input clk, output reg [15:0] seen);
              reg [19:0] timer;
              reg [4:0] turn;
              reg [15:0] square;
              always @(posedge clk) begin
                timer <= timer + 1;
                turn <= turn == 29 ? 0 : turn + 1;
                square <= turn * turn;
                if (timer == 1_000_000) seen <= square;
              end
            endmodule
            """);
    Trace trace = new Trace();
    Machine machine =
        trace.machine(
            netlist, Map.of("clk", new Wave(100_000_000, 0)), EnumSet.allOf(FastPath.class), null);
    machine.start();
    machine.runUntil(11 * Time.MS);
    // The square is that of 999,999 modulo 30.
    assertThat(trace.lines).last().isEqualTo(10 * Time.MS + ": output 0=81");
    assertThat(machine.edgesRun()).isLessThan(10_000);
  }

  @Test
  void norThePixelsAroundABall() {
    Netlist netlist =
        Netlists.of(
            """
            module top(input clk, output reg [7:0] area);
              reg [9:0] x, y;
              always @(posedge clk) begin
                x <= x + 1;
                if (x == 1023) y <= y + 1;
                if ((x - 320) ** 2 + (y - 240) ** 2 <= 25) area <= area + 1;
              end
            endmodule
            """);
    Trace trace = new Trace();
    Machine machine =
        trace.machine(
            netlist, Map.of("clk", new Wave(100_000_000, 0)), EnumSet.allOf(FastPath.class), null);
    machine.start();
    machine.runUntil(10 * Time.MS);
    // Gauss's count of the points within a radius of 5.
    assertThat(trace.lines).last().asString().endsWith("=81");
    assertThat(machine.edgesRun()).isLessThan(50_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 1_000_000_001})
  void aDividerStartsWithTheMachineThoughItsClockStartedBefore(long cycles) {
    Netlist netlist =
        Netlists.of(
            "module top(input clk, output reg q); reg [1:0] d; always @(posedge clk) d <= d + 1; always @(posedge d[1]) q <= !q; endmodule");
    Trace trace = new Trace();
    Machine machine =
        trace.machine(
            netlist,
            Map.of("clk", new Wave(100_000_000, 1000 - cycles * CYCLE)),
            EnumSet.allOf(FastPath.class),
            null);
    machine.start();
    machine.runUntil(6 * CYCLE);
    assertThat(trace.lines)
        .containsExactly("0: output 0=0", "11000: output 0=1", "51000: output 0=0");
  }

  private static void assertSame(List<String> actual, List<String> expected, String what) {
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      assertThat(actual.get(i)).as(what).isEqualTo(expected.get(i));
    }
    assertThat(actual.size()).as(what).isEqualTo(expected.size());
  }

  /** Every print, stop and change of an output, with its time. */
  private static final class Trace implements Machine.Listener {
    private final List<String> lines = new ArrayList<>();
    private final Map<Integer, Long> outputs = new HashMap<>();
    private LongSupplier clock = () -> 0;
    private boolean restless;

    Machine machine(
        Netlist netlist,
        Map<String, Wave> waves,
        Set<FastPath> paths,
        @Nullable VideoOutputs video) {
      Machine machine = Limits.onDeepStack(() -> new Machine(netlist, waves, paths, video, this));
      clock = machine::now;
      return machine;
    }

    private void add(String what) {
      if (!restless) {
        lines.add(clock.getAsLong() + ": " + what);
      }
    }

    @Override
    public void output(int index, long value) {
      if (!Long.valueOf(value).equals(outputs.put(index, value))) {
        add("output " + index + "=" + value);
      }
    }

    @Override
    public void print(Message message, List<BigInteger> values) {
      add(message.format(values, 0));
    }

    @Override
    public void stop(boolean success, String reason) {
      add(success ? reason : "failed");
      restless |= !success;
    }
  }

  private static List<String> compiled(
      Netlist netlist,
      Map<String, Wave> waves,
      List<Input> inputs,
      long end,
      Set<FastPath> paths,
      @Nullable VideoOutputs video,
      Gap gap,
      Random cuts) {
    Trace trace = new Trace();
    Machine machine = trace.machine(netlist, waves, paths, video);
    machine.start();
    long now = 0;
    Deque<Input> rest = new ArrayDeque<>(inputs);
    while (now < end) {
      long turn = now < gap.from ? gap.from : now < gap.to ? gap.to : end;
      now =
          machine.runUntil(
              Math.min(
                  Math.min(turn, rest.isEmpty() ? end : rest.peek().time),
                  now + 1 + cuts.nextLong(end / 3)));
      if (now == gap.from || now == gap.to) {
        machine.paint(now == gap.to);
        machine.settle();
      }
      if (!rest.isEmpty() && rest.peek().time == now) {
        machine.set("in", rest.remove().value);
        machine.settle();
      }
    }
    return trace.lines;
  }

  private static List<String> interpreted(
      Netlist netlist, Map<String, Wave> waves, List<Input> inputs, long end) {
    // An input comes just before the edges of its instant.
    TreeMap<Long, Map<String, Long>> steps = new TreeMap<>(Map.of(-1L, Map.of()));
    inputs.forEach(input -> steps.put(2 * input.time, Map.of("in", (long) input.value)));
    waves.forEach(
        (name, wave) -> {
          Clock edges = new Clock(2 * wave.hertz());
          for (long edge = 0; wave.delay() + edges.time(edge) < end; edge++) {
            steps
                .computeIfAbsent(2 * (wave.delay() + edges.time(edge)) + 1, key -> new HashMap<>())
                .put(name, 1 - edge % 2);
          }
        });
    Trace trace = new Trace();
    NetlistInterpreter interpreter = new NetlistInterpreter(netlist, trace);
    List<String> outputs = List.copyOf(netlist.outputs().keySet());
    return Limits.onDeepStack(
        () -> {
          steps.forEach(
              (step, levels) -> {
                trace.clock = () -> step / 2;
                levels.forEach(interpreter::set);
                interpreter.settle();
                outputs.forEach(
                    name -> trace.output(outputs.indexOf(name), interpreter.get(name).longValue()));
              });
          return trace.lines;
        });
  }
}
