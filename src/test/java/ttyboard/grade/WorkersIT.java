package ttyboard.grade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.testing.Await;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

/** What becomes of the workers when something happens to them, or to the command. */
class WorkersIT {
  @TempDir Path folder;
  private Path temporary;
  private Process grade;
  private ProcessHandle worker;

  /** Starts on a submission that passes its first test and would take days over its second. */
  @BeforeEach
  void start() throws IOException {
    temporary = Files.createDirectory(folder.resolve("tmp"));
    Path script =
        Files.writeString(
            folder.resolve("lab.script"),
            "test \"short\" 2\nexpect leds 0bx\ntest \"long\"\nwait 6000min\nexpect leds 0bx");
    Path source =
        Files.writeString(
            folder.resolve("slow.v"),
            "module top(input CLK100MHZ, output [0:0] LED); reg [63:0] r = 1; always @(posedge CLK100MHZ) r <= r * r + 3; assign LED = ^r; endmodule");
    ProcessBuilder command =
        Cli.process(
                "grade", script, source, "--csv", folder.resolve("marks.csv"), "--limit", "60min")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("said").toFile());
    command.environment().put("TMPDIR", temporary.toString());
    grade = command.start();
    Await.until(() -> findWorker().isPresent(), () -> Tools.read(folder.resolve("said")));
    worker = findWorker().orElseThrow();
  }

  private Optional<ProcessHandle> findWorker() {
    return grade
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("ExitOnOutOfMemoryError"))
        .findFirst();
  }

  @AfterEach
  void stop() {
    grade.destroyForcibly();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nothingOutlivesTheCommand(boolean outright) throws InterruptedException {
    if (outright) {
      grade.toHandle().destroyForcibly();
    } else {
      grade.toHandle().destroy();
    }
    assertThat(grade.waitFor()).isEqualTo(outright ? 137 : 143);
    Await.until(() -> Tools.gone(worker), () -> "the worker is still there");
    assertThat(temporary).isEmptyDirectory();
    assertThat(folder.resolve("marks.csv")).doesNotExist();
  }

  @Test
  void aWorkerThatSomebodyStopsGivesNoMarks() throws InterruptedException {
    worker.destroy();
    assertThat(grade.waitFor()).isEqualTo(2);
    assertThat(folder.resolve("marks.csv"))
        .content()
        .contains("slow.v,,3,,,not marked: it was stopped");
    assertThat(temporary).isEmptyDirectory();
  }
}
