package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.format.BadInputException;
import ttyboard.signal.Design;
import ttyboard.testing.Rig;

/** The cache and {@code --watch}. */
class EditLoopTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private static String lamp(int value) {
    return "module top(output [15:0] led);\n  assign led = " + value + ";\nendmodule\n";
  }

  @Test
  void twoRunsBuildAtOnceAndACopyNeedsNoBuild() {
    student.file("a/top.v", lamp(100));
    Student first = new Student(student.folder.resolve("a"));
    first.engine = Request.Engine.VERILATOR;
    Student twin = new Student(first.folder);
    twin.engine = first.engine;
    Student.environment();
    CompletableFuture<Design> other = CompletableFuture.supplyAsync(twin::open);
    try (Rig one = first.run();
        Rig two = Rig.of(other.join())) {
      one.play("expect leds 100");
      two.play("expect leds 100");
    }
    assertThat(first.progress).contains("Verilating top", "Compiling top");

    Student copy =
        new Student(student.folder.resolve("b"))
            .file("renamed.v", lamp(100).replace(";", "; // note"));
    copy.engine = first.engine;
    try (Rig rig = copy.run()) {
      rig.play("expect leds 100");
    }
    assertThat(copy.progress).isEmpty();
  }

  @Test
  void aSaveRebuildsAndAnErrorLeavesTheOldDesignRunning() throws Exception {
    student.file("top.v", lamp(101));
    DesignLoader loader = new DesignLoader(Map.of());
    BlockingQueue<Object> results = new LinkedBlockingQueue<>();
    try (Rig old = Rig.of(loader.open(student.request(), line -> {}));
        AutoCloseable watch =
            loader.watch(student.request(), line -> {}, results::add, results::add)) {
      assertThat(watch).isNotNull();
      student.file("top.v", lamp(102).replace("=", "= ="));
      assertThat(student.brief((String) results.poll(2, TimeUnit.MINUTES)))
          .startsWith("top.v:2: syntax error");
      old.play("expect leds 101");
      student.file("top.v", lamp(102));
      try (Rig rebuilt = Rig.of((Design) results.poll(2, TimeUnit.MINUTES))) {
        rebuilt.play("expect leds 102");
      }
      assertThat(results.poll(1, TimeUnit.SECONDS)).isNull();
    }
  }

  @Test
  void aCacheThatCannotBeWrittenIsExplained() {
    student.file("top.v", lamp(101));
    student.engine = Request.Engine.VERILATOR;
    String path = Student.environment().get("PATH");
    DesignLoader loader =
        new DesignLoader(Map.of("PATH", path, "XDG_CACHE_HOME", student.folder + "/top.v"));
    assertThatThrownBy(() -> loader.open(student.request(), line -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("XDG_CACHE_HOME");
  }
}
