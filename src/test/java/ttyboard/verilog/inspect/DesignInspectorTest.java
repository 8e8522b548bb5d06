package ttyboard.verilog.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ttyboard.signal.BitPattern;
import ttyboard.signal.Clock;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.verilog.Netlists;
import ttyboard.verilog.compile.CyclePrograms;
import ttyboard.verilog.compile.FastPath;
import ttyboard.verilog.compile.Machine;
import ttyboard.verilog.compile.PixelPrograms;
import ttyboard.verilog.compile.TimingPrograms;
import ttyboard.verilog.compile.VideoOutputs;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.generated.Icarus;
import ttyboard.verilog.generated.Programs;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.NetlistInterpreter;
import ttyboard.verilog.netlist.PrintListener;
import ttyboard.verilog.rtl.Message;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.synth.Circuit;

/**
 * What is read inside a design is what Icarus and the interpreter have. {@code -Dseeds=1000} runs
 * more seeds.
 */
class DesignInspectorTest {
  private static final long CYCLE = 10 * Time.NS;
  private static final Map<String, Wave> CLOCK = Map.of("clk", new Wave(100_000_000, CYCLE / 2));

  /** A signal and its value in a printed line. The names with a P are parameters. */
  private static final Pattern SHOWN = Pattern.compile(" ([^P ]\\w*)=(\\S+)");

  /** A machine with every fast path, run as the bridge runs it. */
  private static final class Bench implements Machine.Listener {
    final Scheduler scheduler = new Scheduler();
    final List<String> events = new ArrayList<>();
    final Circuit circuit;
    final Machine machine;
    final Recording recording;
    final Inspector inspector;
    final NavigableMap<Long, Long> inputs = new TreeMap<>();

    long unseenFrom = Time.NEVER;

    Bench(String verilog, Map<String, Wave> waves, int capacity, @Nullable VideoOutputs video) {
      circuit = Netlists.circuit(verilog);
      machine =
          Limits.onDeepStack(
              () ->
                  new Machine(
                      circuit.netlist(), waves, EnumSet.allOf(FastPath.class), video, this));
      recording = new Recording(machine, waves, capacity);
      inspector = new DesignInspector(circuit, "top.", "top", recording, scheduler, events::add);
      recording.start();
      Scheduler.Timer[] timer = new Scheduler.Timer[1];
      timer[0] =
          scheduler.timer(
              () -> {
                long now = scheduler.now();
                if (inputs.containsKey(now)) {
                  recording.set("in", inputs.get(now));
                  if (now >= unseenFrom) {
                    machine.paint(false);
                    recording.setPainted(false);
                  }
                  machine.settle();
                }
                long input = Objects.requireNonNullElse(inputs.higherKey(now), Time.NEVER);
                timer[0].at(recording.runUntil(Math.min(input, scheduler.horizon() + 1)));
              });
      timer[0].at(0);
    }

    Bench(String verilog) {
      this(verilog, CLOCK, InputLog.MAX_CHANGES, null);
    }

    BigInteger read(String name) {
      return inspector.read(inspector.find(name));
    }

    @Override
    public void output(int index, long value) {
      events.add(machine.now() + " " + index + "=" + value);
    }

    @Override
    public void print(Message message, List<BigInteger> values) {
      events.add(message.format(values, 0));
    }

    @Override
    public void stop(boolean success, String reason) {
      events.add(success ? "finished" : "failed");
    }
  }

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("seeds", 16));
  }

  /** With an odd seed nothing is printed, so synthesis drops the whole design. */
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everySignalReadsAsIcarusPrintsIt(long seed) {
    String text = Programs.write(seed).replaceAll("=%0d", "=%h");
    Bench bench =
        new Bench(seed % 2 == 0 ? text : text.replaceAll("\\$(display|finish)\\(.*\\);", ";"));
    int compared = 0;
    for (String line : Icarus.log(text)) {
      int tick = Integer.parseInt(line.substring(0, line.indexOf(':')));
      if (tick % 9 == seed % 9) {
        bench.scheduler.runUntil(tick * CYCLE - 1);
        for (Matcher shown = SHOWN.matcher(line); shown.find(); compared++) {
          assertThat(bench.read(shown.group(1)))
              .as("%s at %d in\n%s", shown.group(1), tick, text)
              .isEqualTo(new BigInteger(shown.group(2), 16));
        }
      }
    }
    assertThat(compared).isGreaterThan(10);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void valuesTracesAndBreakpointsAgreeWithTheInterpreterAndChangeNothing(long seed) {
    String text = TimingPrograms.write(seed);
    assertAgrees(seed, seed % 3 == 0 ? text.replaceAll("assign a = .*", "") : text, null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void soDoThoseOfADividerWithAReset(long seed) {
    assertAgrees(seed, TimingPrograms.dividerWithReset(seed), null);
  }

  /** With an odd seed the colour is left out for the second half. */
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void soDoThoseOfAPipelineOfPixels(long seed) {
    assertAgrees(seed, PixelPrograms.write(seed), new VideoOutputs("color", "sync", 0));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void soDoThoseOfLogicThatGoesRoundOrStartsLate(long seed) {
    assertAgrees(
        seed, seed % 2 == 0 ? CyclePrograms.periodic(seed) : CyclePrograms.lateClock(seed), null);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void soDoThoseOfPicturesThatAreLatches(long seed) {
    assertAgrees(seed, CyclePrograms.pictures(seed), new VideoOutputs("color", "sync", 0));
  }

  private static void assertAgrees(long seed, String text, @Nullable VideoOutputs video) {
    Random random = new Random(seed);
    Map<String, Wave> waves =
        Map.of(
            "clk",
            new Wave(100_000_000, CYCLE / 2),
            "other",
            new Wave(
                List.of(25_175_000L, 65_000_000L, 4_000_000L).get(random.nextInt(3)),
                CYCLE / 2 + 2500 * random.nextInt(2)));
    long end = 3000 * CYCLE;
    Bench bench = new Bench(text, waves, InputLog.MAX_CHANGES, video);
    Bench unwatched = new Bench(text, waves, InputLog.MAX_CHANGES, video);
    for (long time = 1 + random.nextLong(end / 8);
        time < end;
        time += 1 + random.nextLong(end / 5)) {
      time += random.nextInt(3) == 0 ? CYCLE + CYCLE / 2 - time % CYCLE : 0;
      bench.inputs.put(time, random.nextLong(256) & (random.nextInt(4) == 0 ? 255 : 254));
    }
    unwatched.inputs.putAll(bench.inputs);
    bench.unseenFrom = video != null && seed % 2 == 1 ? end / 2 : Time.NEVER;
    unwatched.unseenFrom = bench.unseenFrom;
    unwatched.scheduler.runUntil(end);
    List<Probe> probes = bench.inspector.matching("*", memory -> {});
    List<NavigableMap<Long, BigInteger>> truth =
        interpreted(text, probes, waves, bench.inputs, end);
    assumeTrue(truth != null, "its logic never settles");
    while (bench.scheduler.now() < end) {
      bench.scheduler.runUntil(Math.min(end, bench.scheduler.now() + random.nextLong(end / 3)));
      long now = bench.scheduler.now();
      List<@Nullable BigInteger> glanced = bench.inspector.glance(probes);
      for (int i = 0; i < probes.size(); i++) {
        BigInteger value =
            glanced.get(i) == null ? bench.inspector.read(probes.get(i)) : glanced.get(i);
        assertThat(value)
            .as("%s at %d in\n%s", probes.get(i).path(), now, text)
            .isEqualTo(truth.get(i).floorEntry(now).getValue());
      }
      int traced = random.nextInt(probes.size());
      int awaited = random.nextInt(probes.size());
      long until = Math.min(end, now + random.nextLong(end / 6));
      NavigableMap<Long, BigInteger> heard = new TreeMap<>();
      try (Inspector.Trace trace =
          bench.inspector.trace(
              List.of(probes.get(traced)),
              (index, time, words) -> note(heard, time, Numbers.unsigned(words[0])))) {
        assertStops(
            bench,
            probes.get(awaited),
            truth.get(awaited).subMap(now, false, until, true),
            until,
            random);
        trace.flush();
      }
      NavigableMap<Long, BigInteger> expected =
          new TreeMap<>(truth.get(traced).subMap(now, false, bench.scheduler.now(), true));
      expected.put(now, truth.get(traced).floorEntry(now).getValue());
      assertThat(heard)
          .as("%s from %d in\n%s", probes.get(traced).path(), now, text)
          .isEqualTo(expected);
    }
    assertThat(bench.events).isEqualTo(unwatched.events);
  }

  /** At the first change, or when the signal first has the value of some later one. */
  private static void assertStops(
      Bench bench, Probe probe, NavigableMap<Long, BigInteger> changes, long until, Random random) {
    BigInteger wanted =
        changes.isEmpty() || random.nextBoolean()
            ? null
            : List.copyOf(changes.values()).get(random.nextInt(changes.size()));
    try (Inspector.Breakpoint breakpoint =
        wanted == null
            ? bench.inspector.breakOnChange(probe)
            : bench.inspector.breakOn(probe, new BitPattern(wanted, BigInteger.ZERO))) {
      bench.scheduler.runUntil(until);
      assertThat(breakpoint.hit()).as(probe.path()).isEqualTo(!changes.isEmpty());
      assertThat(bench.scheduler.now())
          .as(probe.path())
          .isEqualTo(
              changes.entrySet().stream()
                  .filter(change -> wanted == null || wanted.equals(change.getValue()))
                  .map(Map.Entry::getKey)
                  .findFirst()
                  .orElse(until));
    }
  }

  /** Keeps the last value of each instant, if it is a change. */
  private static void note(NavigableMap<Long, BigInteger> changes, long time, BigInteger value) {
    changes.remove(time);
    if (changes.isEmpty() || !changes.lastEntry().getValue().equals(value)) {
      changes.put(time, value);
    }
  }

  /** The changes of each signal; null if the logic does not settle. */
  private static @Nullable List<NavigableMap<Long, BigInteger>> interpreted(
      String text, List<Probe> probes, Map<String, Wave> waves, Map<Long, Long> inputs, long end) {
    // The design's own text makes every signal an output, so that no cone is trusted here.
    String ports =
        IntStream.range(0, probes.size())
            .mapToObj(i -> ", output [63:0] seen" + i)
            .collect(Collectors.joining());
    String assigns =
        IntStream.range(0, probes.size())
            .mapToObj(i -> "assign seen%d = $unsigned(%s);\n".formatted(i, probes.get(i).path()))
            .collect(Collectors.joining());
    Netlist netlist =
        Netlists.of(
            text.replaceFirst("\\);", ports + ");").replace("endmodule", assigns + "endmodule"));
    TreeMap<Long, Map<String, Long>> steps = new TreeMap<>(Map.of(-1L, Map.of()));
    inputs.forEach((time, value) -> steps.put(2 * time, Map.of("in", value)));
    waves.forEach(
        (name, wave) -> {
          Clock edges = new Clock(2 * wave.hertz());
          for (long edge = 0; wave.delay() + edges.time(edge) <= end; edge++) {
            steps
                .computeIfAbsent(2 * (wave.delay() + edges.time(edge)) + 1, key -> new HashMap<>())
                .put(name, 1 - edge % 2);
          }
        });
    List<String> stops = new ArrayList<>();
    NetlistInterpreter interpreter =
        new NetlistInterpreter(
            netlist,
            new PrintListener() {
              @Override
              public void print(Message message, List<BigInteger> values) {}

              @Override
              public void stop(boolean success, String reason) {
                stops.add(reason);
              }
            });
    List<NavigableMap<Long, BigInteger>> changes =
        probes.stream().<NavigableMap<Long, BigInteger>>map(probe -> new TreeMap<>()).toList();
    steps.forEach(
        (step, levels) -> {
          levels.forEach(interpreter::set);
          interpreter.settle();
          for (int i = 0; i < probes.size(); i++) {
            note(changes.get(i), step / 2, interpreter.get("seen" + i));
          }
        });
    return stops.isEmpty() ? changes : null;
  }

  @Test
  void whatAPinDependsOnIsReadWithoutAReplay() {
    Bench bench =
        new Bench(
"""
module top(input clk, output [3:0] led);
  reg [31:0] asleep, dead; reg [99:0] wide = 1; reg [7:0] delay [0:2]; reg tick, r0, r1, r2, r3;
  always @(posedge clk) begin
    asleep <= asleep == 99_999_999 ? 0 : asleep + 1; dead <= dead + 3; tick <= asleep == 4;
    if (tick) begin wide <= wide * 100'd1 << 70 | wide[99]; delay[0] <= delay[2] + 5; delay[1] <= delay[0]; delay[2] <= delay[1]; end
  end
  always @(posedge tick) r0 <= !r0; always @(posedge r0) r1 <= !r1;
  always @(negedge r1) r2 <= !r2; always @(posedge r2) r3 <= !r3;
  assign led = {^wide, ^delay[2], r3};
endmodule
""");
    bench.scheduler.runUntil(2500 * Time.MS + 12 * CYCLE);
    List<Probe> probes =
        Stream.of("asleep", "delay[2]", "r0", "r1", "r2", "dead")
            .map(bench.inspector::find)
            .toList();
    assertThat(bench.inspector.glance(probes))
        .map(String::valueOf)
        .containsExactly("50000012", "5", "1", "0", "1", "null");
    assertThat(bench.read("dead")).isEqualTo(750_000_036);
  }

  @Test
  void aLoopsOwnVariableIsReadByUnrollingTheLoop() {
    Bench bench =
        new Bench(
"""
module top(input clk, output [7:0] led);
  reg [7:0] ram [0:63], n, last; integer i;
  always @(posedge clk) begin
    n <= n + 1;
    for (i = 0; i < 64; i = i + 1) begin last = n + i; ram[i] <= last; end
  end
  assign led = ram[n[5:0]];
endmodule
""");
    bench.scheduler.runUntil(10 * CYCLE);
    assertThat(
            Stream.of("ram[5]", "i", "last", "ram[6]", "n")
                .map(bench::read)
                .map(BigInteger::intValue))
        .containsExactly(14, 64, 72, 15, 10);
  }

  @Test
  void whatCannotBeWorkedOutIsRefused() {
    Bench bench =
        new Bench(
"""
module top(input clk, input [7:0] in, output reg [7:0] sum);
  reg [7:0] early, late;
  wire ring = in[7] & !ring;
  always @(posedge clk) begin sum <= sum + in; early <= early + in; late <= late + in; end
endmodule
""",
            CLOCK,
            16,
            null);
    bench.inspector.trace(List.of(bench.inspector.find("early")), (index, time, words) -> {});
    LongStream.rangeClosed(1, 40).forEach(i -> bench.inputs.put(i * CYCLE, i));
    bench.inputs.put(41 * CYCLE, 128L);
    bench.scheduler.runUntil(40 * CYCLE);
    assertThat(bench.read("sum")).isEqualTo(780 % 256).isEqualTo(bench.read("early"));
    assertThatThrownBy(() -> bench.read("late"))
        .hasMessageContainingAll("cannot read late", "too much input");
  }

  @Test
  void logicThatNeverSettlesIsRefusedAndTheDesignRunsOn() {
    Bench bench =
        new Bench(
            "module top(input clk, output reg [7:0] n); always @(posedge clk) n <= n + 1; wire ring = n[3] & !ring; endmodule");
    bench.inspector.trace(List.of(bench.inspector.find("ring")), (index, time, words) -> {});
    bench.scheduler.runUntil(10 * CYCLE);
    bench.scheduler.runUntil(20 * CYCLE);
    assertThat(bench.events)
        .anyMatch(line -> line.startsWith("a signal is no longer watched from 75ns on"))
        .doesNotContain("failed");
    assertThatThrownBy(() -> bench.read("ring"))
        .hasMessageContainingAll("cannot read ring", "never settles");
    assertThat(bench.read("n")).isEqualTo(20);
  }
}
