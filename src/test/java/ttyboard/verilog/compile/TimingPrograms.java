package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random designs of the kind that the fast paths are for: dividers, timers and raster counters on
 * several clocks, and slow logic that compares them. They have the inputs {@code clk}, {@code
 * other} and {@code in}, and the outputs {@code a} and {@code b}.
 */
public final class TimingPrograms {
  private record Counter(String name, int width, int last) {}

  private final Random random;
  private final StringBuilder body = new StringBuilder();
  private final List<String> clocks = new ArrayList<>(List.of("posedge clk"));
  private final List<String> enables = new ArrayList<>(List.of("1", "1", "1", "in[1]", "!in[2]"));
  private final List<Counter> counters = new ArrayList<>();
  private final List<String> slow = new ArrayList<>(List.of("in[7:3]"));
  private int names;

  private TimingPrograms(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
  }

  public static String write(long seed) {
    return new TimingPrograms(seed).design();
  }

  /** A random number generator behind a clock gate like a BUFGCE, which opens and closes. */
  static String gatedRandomRegister(long seed) {
    TimingPrograms dice = new TimingPrograms(seed);
    return """
        module top(input clk, input other, input [7:0] in, output reg [7:0] drawn);
          reg [9:0] timer;
          reg [7:0] r = 3, far;
          reg open;
          always @(posedge clk) timer <= timer + 1;
          always @(posedge other) far <= far + 1;
          always @* if (!clk) open = %s;
          always @(posedge (clk & open)%s) r <= in[0] ? %s : {r[6:0], r[7] ^ r[5] ^ r[4] ^ r[3]};
          always @(%s) if (timer[7:0] == 5) drawn <= r;
        endmodule
        """
        .formatted(
            dice.pick("in[1]", "timer > 7", "timer[6] | in[2]", "far[5]"),
            dice.pick("", " or posedge in[0]"),
            dice.pick("3", "9"),
            dice.pick("posedge clk", "negedge clk", "posedge other", "posedge timer[0]"));
  }

  /** A divider with some kind of reset, whose tick is an enable, a clock and a value. */
  public static String dividerWithReset(long seed) {
    return new TimingPrograms(seed).resetDivider();
  }

  private String resetDivider() {
    line("reg [11:0] timer = %d; reg was; reg [5:0] seen, late, kept;", random.nextInt(4096));
    line("always @(posedge clk) timer <= timer + 1;");
    line("always @(%s) was <= in[1];", pick("posedge clk", "negedge clk", "posedge timer[4]"));
    line("wire reset = %s;", pick("in[0]", "in[1]", "!in[2]", "was", "was != in[1]", "timer[11]"));
    String tick = pick("d == 0", "d == 1", "d[0]", "d[1]", "!d[1]", "d[1:0] == 3");
    int first = Math.max(0, random.nextInt(6) - 3);
    String step =
        pick(
            "d <= d + 1",
            "d <= d == 2 ? 0 : d + 1",
            "d <= d >= 4 ? 0 : d + 1",
            "{e, d} <= d == 3 ? {1'b1, d & 1'b0} : d + 1'b1",
            "if (d == 1) {e, d} <= {!e, d & 1'b0}; else d <= d + 1");
    tick = step.contains("e, d") && random.nextBoolean() ? pick("e", "!e") : tick;
    line("reg [%s:0] d = %d; reg e; wire tick = %s;", pick("1", "2", "9"), first, tick);
    line("always @(%s) if (reset) {e, d} <= %s; else %s;", withReset(), pick("0", "0", "1"), step);
    line("reg [1:0] free; always @(posedge clk) free <= free %s;", pick("+ 1", "^ 1", ""));
    line("reg [7:0] x = 3;");
    line(
        "always @(%s) if (%s) x <= %s; else if (%s) x <= x == 149 ? 0 : x + 1;",
        random.nextInt(4) == 0 ? "posedge tick" : withReset(),
        pick("reset", "reset", "reset", "in[3]"),
        pick("0", "in", "x"),
        pick("tick", "tick", "!tick", "tick && free[0]", "1"));
    List<String> edges =
        List.of("posedge tick", "negedge tick", "posedge clk", "negedge clk", "posedge x[5]");
    line("always @(%s) %s;", pick(edges), pick("seen <= seen + 1", "seen <= x[7:4]", "seen <= 0"));
    line("always @(%s) if (x == 7 && %s) late <= d + in;", pick(edges), pick("1", "tick"));
    line("always @(%s) if (%s) kept <= kept + 1;", pick(edges), pick("reset", "0", "x == 9"));
    line("always @(%s) if (x == 99 && in[4]) $display(d, free);", pick(edges));
    line(
        "assign a = {seen, late, kept}, b = {x > 40, %s};",
        pick("1'b0", "1'b0", "d[1]", "d > 500"));
    return module();
  }

  private String withReset() {
    return pick("posedge clk", "posedge clk or posedge reset");
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private void line(String format, Object... values) {
    body.append("  ").append(format.formatted(values)).append('\n');
  }

  private String design() {
    for (int i = random.nextInt(3); i > 0; i--) {
      clock();
    }
    for (int i = 1 + random.nextInt(4); i > 0; i--) {
      counter();
      for (int j = random.nextInt(3); j > 0; j--) {
        follower();
      }
      if (random.nextInt(3) == 0) {
        randomRegister();
      }
    }
    line("assign a = {%s};", String.join(", ", slow));
    line(
        "assign b = {%s, %s, %s ? %s : 12'd0};",
        test(), test(), test() + " && " + test(), value(pick(counters)));
    return module();
  }

  private String module() {
    return "module top(input clk, input other, input [7:0] in, output [63:0] a, output [15:0] b);\n"
        + body
        + "endmodule\n";
  }

  private void clock() {
    String name = "d" + names++;
    String from = pick(clocks);
    switch (random.nextInt(14)) {
      case 12 -> {
        line(
            "reg [3:0] %s = %d; reg %1$s_tick; always @(%s) {%1$s_tick, %1$s} <= %1$s + 4'd%s;",
            name, random.nextInt(2), from, pick("4", "6", "8"));
        enables.addAll(List.of(name + "_tick", "!" + name + "_tick", name + "[3]"));
      }
      case 13 -> {
        line(
            "reg [2:0] %s = %d; always @(%s) %1$s <= %1$s >= %d ? 0 : %1$s + 1;",
            name, random.nextInt(8), from, 1 + random.nextInt(5));
        enables.addAll(List.of(name + " == 1", name + "[0]", name + " == in[5:4]"));
      }
      case 10 -> {
        line("reg %s = 0; always @* if (!clk) %1$s = in[1];", name);
        clocks.add("posedge (clk & " + name + ")");
      }
      case 11 ->
          clocks.add(
              pick(
                  "negedge (clk & in[1])",
                  "posedge (clk | in[2])",
                  "posedge (clk & in[2] | other & !in[2])",
                  "posedge (in[1] ? clk : in[3])"));
      case 8 -> ripple(name, from);
      case 9 -> clocks.add(pick("posedge (clk & !in[2])", "posedge (in[1] ? other : 1'b0)"));
      case 0 -> {
        line("reg %s = 0; always @(%s) %1$s <= !%1$s;", name, from);
        clocks.add("posedge " + name);
      }
      case 1, 2 -> {
        line("reg [1:0] %s = 0; always @(%s) %1$s <= %1$s + 1;", name, from);
        clocks.add("posedge " + name + "[1]");
        enables.add(name + " == 0");
      }
      case 3 -> {
        line(
            "integer %s = 0; always @(%s) %1$s <= %1$s == %d ? 0 : %1$s + 1;",
            name, from, 2 + random.nextInt(4));
        enables.add(name + " == 1");
      }
      case 4 ->
          clocks.add(
              pick(
                  "negedge clk",
                  "negedge other",
                  "posedge (clk & in[1])",
                  "posedge (in[2] ? clk : other)"));
      default -> clocks.add("posedge other");
    }
  }

  private void ripple(String name, String from) {
    String clock = from;
    for (int stage = 0, stages = 4 + random.nextInt(4); stage < stages; stage++) {
      line(
          "reg %s_%d = %d; always @(%s) %1$s_%2$d <= !%1$s_%2$d;",
          name, stage, random.nextInt(2), clock);
      clock = pick("posedge ", "negedge ") + name + "_" + stage;
      if (random.nextInt(4) == 0 || stage == stages - 1) {
        clocks.add(clock);
        enables.add(name + "_" + stage);
      }
    }
  }

  private void counter() {
    String name = "c" + names++;
    int width = 5 + random.nextInt(8);
    int last = 12 + random.nextInt(Math.min(900, (1 << width) - 12));
    int step = random.nextInt(5) == 0 ? 2 + random.nextInt(2) : 1;
    String limit = random.nextInt(5) == 0 ? pick(slow) + " + 9" : "" + last;
    String next =
        switch (random.nextInt(6)) {
          case 0 ->
              width < 12
                  ? "%s + %d".formatted(name, step)
                  : "%s < %s ? %1$s + 1 + %s : 0"
                      .formatted(name, 4 * last, pick("in[4:3]", pick(enables)));
          case 1 -> "%s < %d ? %s : %1$s - %2$d".formatted(name, step, limit);
          case 2 -> "%s < %s ? %1$s + %d : %s".formatted(name, limit, step, pick("0", "3", name));
          default -> "%s %s %s ? 0 : %1$s + %d".formatted(name, pick("==", ">="), limit, step);
        };
    String clock = pick(clocks);
    line("reg [%d:0] %s = %d;", width - 1, name, random.nextInt(last));
    if (random.nextInt(6) == 0) {
      line("reg [%d:0] %s_next = 0; always @(%s) %2$s_next <= %s;", width - 1, name, clock, next);
      next = name + "_next";
      clock = "posedge clk";
    }
    String reset =
        random.nextInt(3) == 0
            ? pick("in[0]", "in[0]", counters.isEmpty() ? "in[3]" : test())
            : "1'b0";
    boolean async = !reset.equals("1'b0") && random.nextBoolean();
    line("wire %s_reset = %s;", name, reset);
    line(
        "always @(%s%s) if (%s_reset) %3$s <= %s; else if (%s) %3$s <= %s;",
        clock,
        async ? " or posedge " + name + "_reset" : "",
        name,
        pick("0", "0", "7", name),
        pick(enables),
        next);
    counters.add(new Counter(name, width, last));
    enables.add(name + " == " + random.nextInt(last));
    if (random.nextInt(8) == 0) {
      clocks.add("posedge (clk & " + test() + ")");
    } else if (random.nextInt(3) == 0) {
      clocks.add("posedge " + name + "[" + random.nextInt(width) + "]");
    }
    if (random.nextInt(5) == 0) {
      line(
          "reg [%d:0] %s_late = 0; always @(%s) %2$s_late <= %2$s %s;",
          width - random.nextInt(2), name, pick(clocks), pick("", "+ 1", "- 40"));
      counters.add(new Counter(name + "_late", width, last));
    }
  }

  /** Something slow that the counters move. */
  private void follower() {
    String name = "s" + names++;
    Counter counter = pick(counters);
    String when = counter.name + " == " + random.nextInt(counter.last);
    line("reg [5:0] %s = %d;", name, random.nextInt(64));
    switch (random.nextInt(7)) {
      case 0 -> line("always @(%s) %s <= %s;", pick(clocks), name, test());
      case 1 ->
          line("always @(%s) if (%s) %s <= %s;", pick(clocks), when, name, value(pick(counters)));
      case 2 -> line("always @* if (%s) %s = in;", test(), name);
      case 3 ->
          line(
              "reg [5:0] %s_m [0:3]; always @(%s) begin if (%s) %1$s_m[in[5:4]] <= %s; %1$s <= %1$s_m[in[7:6]]; end",
              name, pick(clocks), when, pick(slow));
      case 4 ->
          line(
              "always @(%s) if (%s && %s) $display(%s);",
              pick(clocks), when, test(), value(pick(counters)));
      default ->
          line(
              "always @(%s) if (%s) %s <= %3$s + %d;",
              pick(clocks), when, name, 1 + random.nextInt(9));
    }
    slow.add(name);
  }

  /** A random number generator, and a register that takes a number from it now and then. */
  private void randomRegister() {
    String name = "r" + names++;
    int top = List.of(4, 15, 31, 60).get(random.nextInt(4));
    int taps = 1 + random.nextInt(30);
    String step =
        pick(
                "{R[T-1:0], R[T] ^ R[2]}",
                "{R[T-1:0], R[T] ~^ R[1]}",
                "{^(R & K), R[T:1]}",
                "R[0] ? R >> 1 ^ K << T-4 : R >> 1",
                "R << 1 | R[T] == R[0]",
                "R ^ R << 3 ^ R >> 2",
                "{R[T-1:0], R[T] ^ R[2] & R[1]}")
            .replace("R", name)
            .replace("T", "" + top)
            .replace("K", (top + 1) + "'d" + taps);
    String reset = pick("1'b0", "in[0]", "!in[3]", pick(slow) + " == 3");
    line("reg [%d:0] %s = %d; wire %2$s_reset = %s;", top, name, random.nextInt(9), reset);
    line(
        "always @(%s%s) if (%s_reset) %3$s <= %d; else %3$s <= %s;",
        random.nextInt(4) == 0 ? pick(clocks) : pick("posedge clk", "posedge clk", "posedge other"),
        reset.equals("1'b0") || random.nextBoolean() ? "" : " or posedge " + name + "_reset",
        name,
        1 + random.nextInt(8),
        step);
    line(
        "reg [5:0] %s_drawn; always @(%s) if (%s && %s) %1$s_drawn <= %1$s ^ %1$s >> %d;",
        name, pick(clocks), pick(enables), test(), top - 3);
    slow.add(name + "_drawn");
  }

  private String value(Counter counter) {
    String name = counter.name;
    return switch (random.nextInt(14)) {
      case 0 -> "(" + name + " - " + pick(slow) + ")";
      case 1 -> "(" + counter.last + " - " + name + ")";
      case 2 -> name + "[" + (counter.width - 2) + ":" + random.nextInt(counter.width - 1) + "]";
      case 3 -> "(" + name + pick(" / ", " % ", " * ") + (3 + random.nextInt(40)) + ")";
      case 4 -> "{" + pick(slow) + ", " + name + pick("", ", 1'b1") + "}";
      case 5 -> "(~" + name + ")";
      case 6 -> "$signed(" + name + ")";
      case 7 -> "$signed(" + name + " - 32'd" + counter.last / 2 + ")";
      default -> name;
    };
  }

  private String test() {
    Counter counter = pick(counters);
    if (random.nextInt(10) == 0) {
      String name = "t" + names++;
      line(
          "reg %s; always @* case (%s) %d: %1$s = 1; %d, %d: %1$s = 1; default: %1$s = 0; endcase",
          name,
          counter.name,
          random.nextInt(counter.last),
          random.nextInt(counter.last),
          counter.last);
      return name;
    }
    String bound =
        random.nextInt(4) == 0
            ? pick(pick(slow), pick(counters).name)
            : "" + (random.nextInt(counter.last) - 3);
    String operator = pick(" == ", " != ", " < ", " <= ", " > ", " >= ");
    return "("
        + (random.nextBoolean()
            ? value(counter) + operator + bound
            : bound + operator + value(counter))
        + ")";
  }
}
