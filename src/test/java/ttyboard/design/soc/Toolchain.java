package ttyboard.design.soc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ttyboard.design.DesignOptions;
import ttyboard.signal.Design;
import ttyboard.testing.Tools;

/** The cross compiler and QEMU, for tests and benchmarks. Paths are from the project's root. */
public final class Toolchain {
  public static final String GCC = "riscv64-unknown-elf-gcc";
  public static final String OBJCOPY = "riscv64-unknown-elf-objcopy";
  public static final String QEMU = "qemu-system-riscv32";
  public static final Path COMPUTE = Path.of("src/test/resources/ttyboard/bench/compute.c");

  private Toolchain() {}

  /** Links sources, and any more flags, with the samples' start-up code and library. */
  public static Path build(Path elf, Object... arguments) {
    List<Object> all =
        new ArrayList<>(
            List.of(
                "-march=rv32imac",
                "-mabi=ilp32",
                "-misa-spec=2.2",
                "-O2",
                "-ffreestanding",
                "-Idemos/soc",
                "-Tdemos/soc/link.ld",
                "demos/soc/start.S",
                "demos/soc/board.c"));
    all.addAll(List.of(arguments));
    all.add("-lgcc");
    return gcc(elf, all.toArray());
  }

  /** Runs the compiler with no library and no flags but these. */
  public static Path gcc(Path output, Object... arguments) {
    Tools.require(GCC);
    List<String> command = new ArrayList<>(List.of(GCC, "-nostdlib", "-o", output.toString()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    Tools.Result result = Tools.run(command.toArray(String[]::new));
    assertThat(result.status()).as(result.err()).isZero();
    return output;
  }

  /** The command that runs a program on QEMU's {@code virt} machine, with no floating point. */
  public static String[] qemu(Path elf) {
    String machine = " -M virt -cpu rv32,f=off,d=off -bios none -nodefaults -display none";
    List<String> command = new ArrayList<>(List.of((QEMU + machine).split(" ")));
    command.addAll(List.of("-serial", "stdio", "-kernel", elf.toString()));
    return command.toArray(String[]::new);
  }

  /** The design, as {@code --load} makes it. */
  public static Design soc(Path... programs) {
    return Soc.BUILT_IN
        .factory()
        .apply(new DesignOptions(List.of(programs), null, null, null, null));
  }
}
