package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ttyboard.testing.Rig;

/**
 * Each design under {@code cores/} drives many cores with random inputs. The text beside it is what
 * the vendor's own simulation models print for it, where an x stands for any digit: altera_mf.v and
 * 220model.v of Quartus 12.1 and Xilinx's fifo_generator_vlog_beh.v 13.2 in Icarus, and its
 * xpm_fifo.sv in Verilator.
 */
class VendorModelsTest {
  static Stream<Arguments> designs() {
    return Stream.of("altsyncram", "intel_fifos", "lpm", "xpm_fifos", "fifo_generator")
        .flatMap(
            name ->
                Arrays.stream(Request.Engine.values()).map(engine -> Arguments.of(name, engine)));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyClockIsAsInTheVendorsModel(String name, Request.Engine engine, @TempDir Path folder) {
    Student student = new Student(folder);
    student.engine = engine;
    Stream.of(name + ".v", "bench.vh", "words.mif", "words.hex")
        .forEach(file -> student.file(file, resource(file)));
    // Each line is a core's name and its settings, after a line of those that all have.
    List<String> cores = resource("fifo_generator.cores").lines().toList();
    for (String core : cores.subList(1, cores.size())) {
      String[] parts = core.split(" ", 2);
      student.file(
          parts[0] + ".xci",
          Student.xci("fifo_generator", cores.get(0).split(" ", 2)[1] + " " + parts[1]));
    }
    List<String> expected = resource(name + ".txt").lines().toList();
    try (Rig rig = student.run()) {
      List<String> printed = Student.printed(rig);
      assertThat(printed).hasSameSizeAs(expected);
      for (int line = 0; line < expected.size(); line++) {
        assertThat(printed.get(line))
            .as("line %d", line + 1)
            .matches(expected.get(line).replace('x', '.'));
      }
    }
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(VendorModelsTest.class.getResourceAsStream("cores/" + name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
