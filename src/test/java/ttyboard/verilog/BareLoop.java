package ttyboard.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ttyboard.signal.Time;
import ttyboard.testing.Tools;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Wrapper;

/**
 * The peer of the benchmarks: a project on Verilator ({@code -O3}, {@code -O2}), in a loop that
 * only toggles its clocks. Needs Verilator, g++ and make.
 */
public final class BareLoop {
  private static final Pattern CLOCK = Pattern.compile(">ttyboard_clock_(\\d+)");
  private static final String VERILATE =
      "timeout 120 verilator --cc --exe -O3 --prefix Vboard --Mdir . --no-MMD --no-timing --x-assign 0 --x-initial 0 --unroll-count 1024 --unroll-stmts 512000"
          + " -Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-CONTASSREG -Wno-ENUMVALUE --max-num-width 4194304 --top-module "
          + Wrapper.NAME
          + " board.sv loop.cpp";

  /** It asks for each memory file with a line, and ends with a line that has its speed. */
  private static final String LOOP =
      """
      #include <algorithm>
      #include <ctime>
      #include "Vboard.h"
      extern "C" FILE* fopen(const char* name, const char*) {
        printf("file %%s\\n", name);
        fflush(stdout);
        int size;
        if (scanf("%%d:", &size) != 1 || size == 0) return nullptr;
        void* bytes = malloc(size);
        return fmemopen(bytes, fread(bytes, 1, size, stdin), "r");
      }
      void vl_fatal(const char*, int, const char*, const char*) {}
      #define DECLARE(n, half) uint64_t next##n = half;
      #define EARLIEST(n, half) now = std::min(now, next##n);
      #define TOGGLE(n, half) if (next##n == now) top.ttyboard_clock_##n ^= 1, next##n += half;
      #define CLOCKS(DO) %s
      int main() {
        static Vboard top;
        top.inputs = %d;
        for (int level : {0, 1, 0}) top.strobe = level, top.eval();
        CLOCKS(DECLARE)
        uint64_t now;
        clock_t start = clock();
        while (clock() - start < CLOCKS_PER_SEC) {
          for (int edge = 0; edge < 20000; edge++) {
            now = UINT64_MAX;
            CLOCKS(EARLIEST)
            CLOCKS(TOGGLE)
            top.eval();
          }
        }
        printf("\\nspeed %%g\\n", now / 1e12 * CLOCKS_PER_SEC / (clock() - start));
      }
      """;

  private BareLoop() {}

  /**
   * Times real time, over a second of the processor's time, with no switch or key touched. NaN if
   * Verilator does not take the design within two minutes.
   *
   * @param folder where to build; Verilator's own library is kept there from one project to the
   *     next
   */
  public static double speed(Request request, Path folder) throws IOException {
    Assembly assembly = DesignLoader.guarded(request, () -> new Assembly(request, file -> {}));
    Files.createDirectories(folder);
    run(folder, "find . -name Vboard* -delete");
    Files.writeString(
        folder.resolve("board.sv"),
        DesignLoader.guarded(request, assembly::listing).text(),
        ISO_8859_1);
    if (Tools.run(command(folder, VERILATE), new byte[0]).status() != 0) {
      return Double.NaN;
    }
    String clocks =
        usedClocks(folder).stream()
            .map(
                n ->
                    "DO(%d, %d)"
                        .formatted(
                            n, Time.SECOND / 2 / assembly.ip.clocks().waves().get(n).hertz()))
            .collect(Collectors.joining(" "));
    Files.writeString(
        folder.resolve("loop.cpp"),
        LOOP.formatted(
            clocks, Group.idleInputs(assembly.wiring.board().type()) | Group.RESET_N.input(1)));
    run(folder, "make -f Vboard.mk OPT_FAST=-O2 USER_CPPFLAGS=-DVL_USER_FATAL");
    Process loop =
        new ProcessBuilder(folder.resolve("Vboard").toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader said = loop.inputReader(ISO_8859_1);
        OutputStream answers = loop.getOutputStream()) {
      for (String line = said.readLine(); line != null; line = said.readLine()) {
        if (line.startsWith("speed ")) {
          return Double.parseDouble(line.substring("speed ".length()));
        } else if (line.startsWith("file ")) {
          byte[] file =
              assembly.memoryFiles.bytes(line.substring("file ".length())).orElse(new byte[0]);
          answers.write((file.length + ":").getBytes(ISO_8859_1));
          answers.write(file);
          answers.flush();
        }
      }
    }
    throw new IllegalStateException("the bare loop gave no speed");
  }

  /** A clock that the C++ does not read gets no edges. */
  private static Set<Integer> usedClocks(Path folder) throws IOException {
    Set<Integer> clocks = new TreeSet<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> file.getFileName().toString().matches("Vboard_.*(?<!Slow)\\.cpp"))
          .forEach(
              file ->
                  CLOCK
                      .matcher(Tools.read(file).replaceAll("(?s)#ifdef VL_DEBUG.*?#endif", ""))
                      .results()
                      .forEach(found -> clocks.add(Integer.valueOf(found.group(1)))));
    }
    return clocks;
  }

  private static void run(Path folder, String command) {
    Tools.Result result = Tools.run(command(folder, command), new byte[0]);
    if (result.status() != 0) {
      throw new IllegalStateException(result.err());
    }
  }

  private static ProcessBuilder command(Path folder, String words) {
    return new ProcessBuilder(words.split(" ")).directory(folder.toFile());
  }
}
