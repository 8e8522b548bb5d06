package ttyboard.verilog;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import ttyboard.format.BadInputException;
import ttyboard.signal.BoardType;
import ttyboard.signal.Design;
import ttyboard.verilog.bridge.CompiledModel;
import ttyboard.verilog.bridge.VerilogDesign;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.project.Archives;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.verilator.Builder;
import ttyboard.verilog.verilator.Cache;
import ttyboard.verilog.verilator.Listing;
import ttyboard.verilog.verilator.ModelExecutable;
import ttyboard.verilog.verilator.ModelProcess;
import ttyboard.verilog.verilator.Toolchain;

/** Turns a user's project into a design. */
public final class DesignLoader {
  private final Map<String, String> environment;
  private final Set<Path> read = ConcurrentHashMap.newKeySet();
  private volatile Instant lastRead = Instant.now();

  /**
   * @param environment where to find the tools ({@code PATH}, {@code CXX}) and the cache
   */
  public DesignLoader(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Compiles the project and starts it. */
  public Design open(Request request, Consumer<String> progress) {
    lastRead = Instant.now();
    return guarded(request, () -> start(new Assembly(request, read::add), request, progress));
  }

  /** Reads the project as a run would, and gives its notes and warnings. An error is thrown. */
  public static List<String> check(Request request) {
    return guarded(
        request,
        () -> {
          Assembly assembly = new Assembly(request, file -> {});
          try {
            CompiledModel.Source source = assembly.synthesise();
            assembly.clocks(() -> Optional.of(source));
          } catch (Unsupported construct) {
            assembly.warnings.add(construct.at(), lacks(construct) + "; a run needs Verilator");
          }
          assembly
              .hierarchy
              .unusedFaults()
              .forEach(fault -> assembly.notes.add(fault + " (the top does not use this)"));
          return assembly.remarks();
        });
  }

  static <T> T guarded(Request request, Supplier<T> work) {
    return Limits.onDeepStack(
        () -> {
          try {
            return work.get();
          } catch (Unsupported construct) {
            throw shown(construct.at().error(lacks(construct)), construct);
          } catch (BadInputException e) {
            throw shown(e, requireNonNullElse(e.getCause(), e));
          } catch (StackOverflowError e) {
            throw BadInputException.in(
                request.paths().get(0),
                "its logic or its names hang on each other in too long a chain");
          }
        });
  }

  private static BadInputException shown(BadInputException error, Throwable cause) {
    return new BadInputException(Archives.shown(String.valueOf(error.getMessage()))).because(cause);
  }

  private static String lacks(Unsupported construct) {
    return "the built-in engine does not support " + construct.construct();
  }

  private Design start(Assembly assembly, Request request, Consumer<String> progress) {
    if (request.engine() == Request.Engine.VERILATOR) {
      return verilated(assembly, Toolchain.find(environment), progress);
    }
    try {
      CompiledModel.Source source = assembly.synthesise();
      List<Wave> clocks = assembly.clocks(() -> Optional.of(source));
      BoardType board = assembly.wiring.board().type();
      return new VerilogDesign(
          assembly.bitstream(clocks, UnusedCables.of(source.circuit().netlist())),
          () -> new CompiledModel(source, clocks, board));
    } catch (Unsupported construct) {
      if (request.engine() != null) {
        throw construct;
      }
      assembly.notes.add(
          construct.at().place() + ": " + lacks(construct) + ", so this runs on Verilator");
      return verilated(assembly, toolsFor(construct), progress);
    }
  }

  private Toolchain toolsFor(Unsupported construct) {
    try {
      return Toolchain.find(environment);
    } catch (BadInputException missing) {
      throw construct.at().error(lacks(construct) + "; Verilator may, but " + missing.getMessage());
    }
  }

  private Design verilated(Assembly assembly, Toolchain tools, Consumer<String> progress) {
    Listing listing = assembly.listing();
    ModelExecutable program;
    try {
      program = new Builder(tools, Cache.of(environment)).program(listing.top(), listing, progress);
    } catch (BadInputException refused) {
      // Our own words for a mistake are plainer than those of Verilator, or of the C++ compiler.
      assembly.throwAnyMistake();
      throw refused;
    }
    List<Wave> clocks =
        assembly.clocks(
            () -> {
              try {
                return Optional.of(assembly.synthesise());
              } catch (Unsupported | BadInputException onlyForVerilator) {
                return Optional.empty();
              }
            });
    MemoryFiles files = assembly.memoryFiles;
    return new VerilogDesign(
        assembly.bitstream(clocks, Set.of()),
        () -> new ModelProcess(program, listing, clocks, listing.allowsSystem(), files::bytes));
  }

  /** Opens the project again after each save, also one made during the last build. */
  public AutoCloseable watch(
      Request request,
      Consumer<String> progress,
      Consumer<Design> rebuilt,
      Consumer<String> failed) {
    return new Watcher(request, read, lastRead, () -> open(request, progress), rebuilt, failed);
  }
}
