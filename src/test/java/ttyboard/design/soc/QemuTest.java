package ttyboard.design.soc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

/** One ELF prints the same here and on QEMU. */
class QemuTest {
  @TempDir Path folder;

  @BeforeEach
  void requireTools() {
    Tools.require(Toolchain.GCC, Toolchain.QEMU);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void randomProgram(long seed) throws IOException {
    compare(Files.writeString(folder.resolve("random.S"), RandomProgram.withSeed(seed)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demos/soc/hello.S",
        "demos/soc/primes.c",
        "src/test/resources/ttyboard/bench/compute.c",
        "src/test/resources/ttyboard/design/soc/devices.c",
        "src/test/resources/ttyboard/design/soc/driver.c"
      })
  void program(Path source) {
    compare(source);
  }

  private void compare(Path source) {
    Path elf = Toolchain.build(folder.resolve("program.elf"), source);
    Tools.Result qemu = Tools.run(Toolchain.qemu(elf));
    assertThat(qemu.status()).as(qemu.err()).isZero();
    try (Rig rig = Rig.of(Toolchain.soc(elf))) {
      rig.play("wait halt within 2s");
      assertThat(rig.serial()).isNotEmpty().isEqualTo(qemu.out());
      assertThat(rig.board().pins.debug.halt().success()).isTrue();
    }
  }
}
