package ttyboard.verilog.verilator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.verilog.Bundled;

/** Makes the program that runs a design, or finds it in the cache. */
public final class Builder {
  private static final String PROGRAM = "model";
  private static final String LOOPS = "loops";

  /**
   * With Clang, an assertion in Verilator's runtime needs libatomic, which not all systems have.
   */
  private static final String FLAGS =
      "-std=gnu++17 -w -pipe -pthread -faligned-new -DVL_TIME_STAMP64 -DNDEBUG";

  private static final List<String> RUNTIME_OBJECTS = List.of("verilated.o", "bridge.o");
  private static final Pattern CLOCK = Pattern.compile("[>.]ttyboard_clock_(\\d+)");

  private static final Pattern DEBUG_ONLY = Pattern.compile("(?s)#ifdef VL_DEBUG.*?#endif");

  /** With more C++ than this, optimising it in one piece takes longer than it saves. */
  private static final long SMALL_BYTES = 1 << 20;

  /** With less than this, calls are much of the work of a step. */
  private static final long TINY_BYTES = 100 << 10;

  private static final int MAX_JOBS = 4;

  private final Toolchain tools;
  private final Cache cache;

  public Builder(Toolchain tools, Cache cache) {
    this.tools = tools;
    this.cache = cache;
  }

  public ModelExecutable program(String name, Listing listing, Consumer<String> progress) {
    String runtimeKey =
        Cache.key(
            "runtime",
            tools.identity(),
            FLAGS,
            Bundled.text("bridge.h"),
            Bundled.text("bridge.cpp"));
    String key =
        Cache.key(
            "design",
            runtimeKey,
            Verilation.OPTIONS.toString(),
            Bundled.text("main.cpp"),
            listing.text());
    Cache.Maker maker =
        folder -> {
          progress.accept("Verilating " + name);
          Path work = Files.createDirectory(folder.resolve("work"));
          Path includes = tools.includes(work);
          Files.write(folder.resolve(LOOPS), Verilation.run(tools, work, listing));
          Path runtime =
              cache.get(
                  runtimeKey,
                  "verilated.o",
                  empty -> {
                    progress.accept("Compiling Verilator's runtime (the first time only)");
                    makeRuntime(empty, includes);
                  });
          progress.accept("Compiling " + name);
          makeProgram(work, includes, runtime);
          Files.move(work.resolve(PROGRAM), folder.resolve(PROGRAM));
          Cache.delete(work);
        };
    Path entry = cache.get(key, PROGRAM, maker);
    try {
      return new ModelExecutable(entry.resolve(PROGRAM), Files.readAllLines(entry.resolve(LOOPS)));
    } catch (IOException e) {
      return new ModelExecutable(entry.resolve(PROGRAM), List.of());
    }
  }

  /**
   * GCC compiles the header too: reading it takes longer than compiling a small design does. Clang
   * would refuse a compiled header that the cache has moved, or at another level of optimisation.
   */
  private void makeRuntime(Path folder, Path includes) throws IOException {
    Files.writeString(folder.resolve("bridge.h"), Bundled.text("bridge.h"));
    Files.writeString(
        folder.resolve("bridge.cpp"),
        Bundled.text("bridge.cpp") + "#include \"verilated_threads.cpp\"\n");
    Files.writeString(folder.resolve("runtime.cpp"), unit(List.of("bridge.h", "verilated.cpp")));
    // The header gets another name for the designs, so that the runtime never meets it half made.
    Files.writeString(folder.resolve("design.h"), unit(List.of("bridge.h")));
    List<List<String>> jobs = new ArrayList<>();
    jobs.add(compile(includes, "-O1", "-c", "runtime.cpp", "-o", "verilated.o"));
    if (!tools.isClang(folder)) {
      jobs.add(compile(includes, "-O2", "-x", "c++-header", "design.h", "-o", "design.h.gch"));
    }
    jobs.add(compile(includes, "-O1", "-c", "bridge.cpp", "-o", "bridge.o"));
    runAll(folder, jobs);
  }

  private void makeProgram(Path work, Path includes, Path runtime) throws IOException {
    List<String> hot = new ArrayList<>();
    List<String> cold = new ArrayList<>();
    Set<String> clocks = new TreeSet<>();
    long bytes = 0;
    for (String name : sources(work)) {
      String text = Files.readString(work.resolve(name), ISO_8859_1);
      bytes += text.length();
      boolean once =
          name.endsWith("__Slow.cpp") || name.equals("Vboard.cpp") || name.contains("Syms");
      (once ? cold : hot).add(name);
      // Verilator has dropped all that leads nowhere, so a clock that is not named needs no edges.
      if (!once) {
        CLOCK
            .matcher(DEBUG_ONLY.matcher(text).replaceAll(""))
            .results()
            .forEach(found -> clocks.add(found.group(1)));
      }
    }
    String each = clocks.stream().map(n -> " DO(" + n + ")").collect(Collectors.joining());
    String inlining = bytes < TINY_BYTES ? "__attribute__((flatten))" : "";
    String macros = "#define FOR_EACH_CLOCK(DO)" + each + "\n#define INLINING " + inlining + "\n";
    Files.writeString(work.resolve("main.cpp"), macros + Bundled.text("main.cpp"));
    hot.add("main.cpp");
    if (Files.exists(work.resolve("Vboard__Dpi.h"))) {
      cold.add("verilated_dpi.cpp");
    }

    boolean small = bytes < SMALL_BYTES;
    List<List<String>> pieces = small ? List.of(hot) : hot.stream().map(List::of).toList();
    List<List<String>> jobs = new ArrayList<>();
    List<String> link = compile(includes, "-o", PROGRAM);
    String header = runtime.resolve("design.h").toString();
    for (int i = 0; i <= pieces.size(); i++) {
      boolean isCold = i == pieces.size();
      Files.writeString(work.resolve("piece" + i + ".cpp"), unit(isCold ? cold : pieces.get(i)));
      boolean huge = isCold || Files.size(work.resolve(pieces.get(i).get(0))) > 2 * SMALL_BYTES;
      String level = small ? (isCold ? "-Og" : "-O2") : huge ? "-O0" : "-O1";
      jobs.add(compile(includes, level, "-include", header, "-c", "piece" + i + ".cpp"));
      link.add("piece" + i + ".o");
    }
    runAll(work, jobs);
    RUNTIME_OBJECTS.forEach(object -> link.add(runtime.resolve(object).toString()));
    runAll(work, List.of(link));
  }

  private static List<String> sources(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(f -> f.getFileName().toString())
          .filter(n -> n.endsWith(".cpp"))
          .sorted()
          .toList();
    }
  }

  private static String unit(List<String> files) {
    return files.stream().map(name -> "#include \"" + name + "\"\n").collect(Collectors.joining());
  }

  private List<String> compile(Path includes, String... arguments) {
    List<String> command = new ArrayList<>(List.of(tools.compiler().toString()));
    command.addAll(List.of(FLAGS.split(" ")));
    command.addAll(List.of("-I" + includes, "-I" + includes.resolve("vltstd")));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs as many commands at once as there are processors. The longest should come first. */
  private void runAll(Path folder, List<List<String>> commands) throws IOException {
    int width = Math.min(MAX_JOBS, Runtime.getRuntime().availableProcessors());
    Deque<List<String>> waiting = new ArrayDeque<>(commands);
    List<Job> running = new ArrayList<>();
    try {
      while (!waiting.isEmpty() || !running.isEmpty()) {
        while (!waiting.isEmpty() && running.size() < width) {
          running.add(new Job(tools, folder, waiting.remove()));
        }
        Job.Result result = Job.takeFinished(running).finish();
        if (!result.success()) {
          throw BadInputException.in(tools.compiler(), "failed: " + cause(result.output()));
        }
      }
    } finally {
      for (Job job : running) {
        job.close();
      }
    }
  }

  private static String cause(String output) {
    return output
        .lines()
        .filter(line -> line.contains("error") || line.contains("undefined"))
        .findFirst()
        .orElse(output.lines().findFirst().orElse("it was killed, perhaps for want of memory"));
  }
}
