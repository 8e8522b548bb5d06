package ttyboard.design.soc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

/** What {@code --load} takes and refuses, and how a run ends. */
class LoadTest {
  private static final String RIGHT_FLAGS =
      "-march=rv32imac -mabi=ilp32 -nostdlib -Wl,-Ttext=0x80000000";
  private static final String PASSES = "li a0, 0x5555; li a1, 0x100000; sw a0, 0(a1)";

  @TempDir Path folder;

  private Tools.Result run(Path... programs) throws IOException {
    Path script = Files.writeString(folder.resolve("run.script"), "wait halt within 1s");
    List<Object> arguments =
        new ArrayList<>(List.of("run", "soc", "--headless", "--script", script));
    for (Path program : programs) {
      arguments.addAll(List.of("--load", program));
    }
    return Cli.run(arguments.toArray());
  }

  private Path assemble(String name, String code, String flags) throws IOException {
    Path source = Files.writeString(folder.resolve("a.S"), ".globl _start; _start: " + code + "\n");
    return Toolchain.gcc(folder.resolve(name), (Object[]) (flags + " " + source).split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          001005b7 00005537 55550513 00a5a023 | 0 |
          001005b7 00073537 33350513 00a5a023 | 1 | the program failed with code 7
          00000013 00402503 | 1 | load access fault at pc 0x80000004, instruction 0x00402503, address 0x00000004
          00000073          | 1 | environment call at pc 0x80000000, instruction 0x00000073; there is no operating
          90020001          | 1 | breakpoint at pc 0x80000002, instruction 0x9002
          00000013          | 1 | illegal instruction at pc 0x80000004, instruction 0x0000; did the program run off
          00008067          | 1 | instruction access fault at pc 0x00000000; did the program return
          00107053          | 1 | instruction 0x00107053; there is no floating point: build with -march=rv32imac
          08000513 30451073 30046073 0000006f | 1 | timer interrupt at pc 0x8000000c
          """)
  void aHexDumpRunsToItsEnd(String words, int status, String message) throws IOException {
    Tools.Result result = run(Files.writeString(folder.resolve("dump"), words.replace(' ', '\n')));
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    assertThat(result.err()).contains(message == null ? "" : message);
  }

  @Test
  void theFlagsInTheMessagesMakeAProgramThatRuns() throws IOException {
    assertThat(run(assemble("right.elf", PASSES, RIGHT_FLAGS)).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -Wl,-Ttext=0x80000000                                 | is for 64-bit RISC-V
          -march=rv32imafc -mabi=ilp32f -Wl,-Ttext=0x80000000   | needs floating-point registers
          -march=rv32i -mabi=ilp32                              | outside RAM (0x80000000 to 0x87ffffff)
          -march=rv32i -mabi=ilp32 -Wl,-Ttext=0x88000000        | 16 bytes at 0x88000000, outside RAM
          -march=rv32i -mabi=ilp32 -Wl,-Ttext=0x80000000,-e,256 | starts at 0x00000100
          """)
  void aWrongElfIsRefusedWithTheRightFlags(String flags, String cause) throws IOException {
    Tools.Result result = run(assemble("wrong.elf", PASSES, flags));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("wrong.elf: ", cause, RIGHT_FLAGS);
  }

  @Test
  void anElfForAnotherProcessorIsNamed() throws IOException {
    Path elf = assemble("mips.elf", PASSES, RIGHT_FLAGS);
    byte[] bytes = Files.readAllBytes(elf);
    bytes[18] = 8; // e_machine
    assertThat(run(Files.write(elf, bytes)).err()).contains("is for MIPS", RIGHT_FLAGS);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, ''", "7, 1, failed with code 3", "8, 1, system call"})
  void tohostHalts(int value, int status, String message) throws IOException {
    String code = "li a0, %d; sw a0, tohost, a1; j .; .data; tohost: .dword 0".formatted(value);
    Tools.Result result = run(assemble("test.elf", code, RIGHT_FLAGS + " -mno-relax"));
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err()).contains(message);
  }

  @Test
  void severalFilesShareTheRamButNoAddress() throws IOException {
    Path first = assemble("first.elf", "li a0, 0x80400000; jr a0", RIGHT_FLAGS);
    Path second = assemble("second.elf", PASSES, RIGHT_FLAGS.replace("0x800", "0x804"));
    assertThat(run(first, second).status()).isZero();
    assertThat(run(first, first).err()).contains("overlaps an earlier file at 0x80000000");
  }

  @ParameterizedTest
  @CsvSource({"a.coe", "a.mem", "a.mif"})
  void anElfConvertedToARomFileStillRuns(String name) throws IOException {
    Path rom = folder.resolve(name);
    assertThat(Cli.run("convert", assemble("a.elf", PASSES, RIGHT_FLAGS), rom).status()).isZero();
    assertThat(run(rom).status()).isZero();
  }
}
