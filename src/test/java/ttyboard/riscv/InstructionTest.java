package ttyboard.riscv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each row of instructions.txt, in the interpreter and as translated code. */
class InstructionTest {
  private static final int PC = 0x8000_0100;
  private static final int DATA = 0x8000_2000;
  private static final int HANDLER = 0x8000_3000;
  private static final int SCRATCH = 0x8000_4000;
  private static final int T6 = 31;
  private static final int JUMP_TO_PC = 0x1000006f; // at the base of RAM: j .+0x100
  private static final int MTVEC = 0x305;

  private static final Map<String, Integer> REGISTERS =
      Map.of("ra", 1, "sp", 2, "a0", 10, "a1", 11, "a2", 12);
  private static final Map<String, Integer> CSRS =
      Map.of(
          "mstatus",
          0x300,
          "mie",
          0x304,
          "mscratch",
          0x340,
          "mepc",
          0x341,
          "trap",
          0x342,
          "mtval",
          0x343);

  record Row(String text, int bits, Map<String, Integer> before, Map<String, Integer> after) {
    static Row parse(String line) {
      String[] cells = line.split("\\|", -1);
      return new Row(cells[0].strip(), hex(cells[1]), values(cells[2]), values(cells[3]));
    }
  }

  private int scratch = SCRATCH;

  static List<Row> rows() throws IOException {
    try (InputStream in = InstructionTest.class.getResourceAsStream("instructions.txt")) {
      String table = new String(in.readAllBytes(), UTF_8);
      return table.lines().filter(line -> !line.startsWith("#")).map(Row::parse).toList();
    }
  }

  @Test
  void everyInstructionHasARow() throws IOException {
    assertThat(rows().stream().map(row -> Instruction.decode(row.bits).op()))
        .containsAll(EnumSet.allOf(Mnemonic.class));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void interpreted(Row row) {
    check(row, machine(row, TestMachine.INTERPRETED));
  }

  /** The first pass decodes it, the second translates it, and the third runs the translation. */
  @ParameterizedTest
  @MethodSource("rows")
  void translated(Row row) {
    TestMachine machine = machine(row, TestMachine.TRANSLATED);
    for (int pass = 0; pass < 3; pass++) {
      check(row, machine);
    }
  }

  private TestMachine machine(Row row, int hot) {
    TestMachine machine = new TestMachine(hot);
    machine.place(TestMachine.BASE, JUMP_TO_PC);
    machine.place(PC, row.bits);
    setCsr(machine, MTVEC, HANDLER);
    return machine;
  }

  private void check(Row row, TestMachine machine) {
    Hart hart = machine.hart;
    machine.hart.interrupt(Cause.SOFTWARE_INTERRUPT, row.text.equals("wfi"));
    setCsr(machine, CSRS.get("mie"), row.text.equals("wfi") ? 8 : 0);
    CSRS.forEach(
        (name, number) -> {
          if (row.before.containsKey(name)) {
            setCsr(machine, number, row.before.get(name));
          }
        });
    REGISTERS.forEach((name, number) -> hart.x[number] = row.before.getOrDefault(name, 0));
    machine.place(DATA, row.before.getOrDefault("m", 0));
    hart.pc = TestMachine.BASE;

    machine.run(2);

    Map<String, Integer> expected = new HashMap<>();
    REGISTERS.keySet().forEach(name -> expected.put(name, 0));
    expected.put("m", 0);
    expected.put("pc", PC + ((row.bits & 3) == 3 ? 4 : 2));
    expected.putAll(row.before);
    if (row.after.containsKey("trap")) {
      expected.putAll(Map.of("pc", HANDLER, "mepc", PC));
    }
    expected.putAll(row.after);
    Map<String, Integer> actual = new HashMap<>();
    actual.put("pc", hart.pc);
    actual.put("m", machine.ram.read(DATA, 4));
    REGISTERS.forEach((name, number) -> actual.put(name, hart.x[number]));
    CSRS.forEach((name, number) -> actual.put(name, csr(machine, number)));
    assertThat(actual).containsAllEntriesOf(expected);
    assertThat(hart.x[0]).isZero();
  }

  private void setCsr(TestMachine machine, int number, int value) {
    machine.hart.x[T6] = value;
    execute(machine, number << 20 | 0xf9073); // csrw number, t6
  }

  private int csr(TestMachine machine, int number) {
    execute(machine, number << 20 | 0x02ff3); // csrr t6, number
    return machine.hart.x[T6];
  }

  private void execute(TestMachine machine, int bits) {
    machine.place(scratch, bits);
    machine.hart.pc = scratch;
    scratch += 4;
    machine.run(1);
  }

  private static Map<String, Integer> values(String cell) {
    Map<String, Integer> values = new HashMap<>();
    for (String pair : cell.strip().split(" ")) {
      if (!pair.isEmpty()) {
        values.put(pair.split("=")[0], hex(pair.split("=")[1]));
      }
    }
    return values;
  }

  private static int hex(String digits) {
    return Integer.parseUnsignedInt(digits.strip(), 16);
  }
}
