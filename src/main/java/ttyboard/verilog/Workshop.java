package ttyboard.verilog;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import ttyboard.signal.Design;
import ttyboard.verilog.bridge.Bitstream;
import ttyboard.verilog.bridge.VerilogDesign;
import ttyboard.verilog.build.Builder;
import ttyboard.verilog.build.Cache;
import ttyboard.verilog.build.Program;
import ttyboard.verilog.build.Toolchain;

/** Turns a user's project into a design. */
public final class Workshop {
  private final Map<String, String> environment;
  private final Set<Path> read = ConcurrentHashMap.newKeySet();
  private volatile Instant lastRead = Instant.now();

  /**
   * @param environment where to find the tools ({@code PATH}, {@code CXX}) and the cache
   */
  public Workshop(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Builds the project, or takes it from the cache, and starts it. */
  public Design open(Request request, Consumer<String> progress) {
    lastRead = Instant.now();
    Bitstream bitstream = new Elaboration(request, read::add).bitstream();
    Builder builder = new Builder(Toolchain.find(environment), Cache.of(environment));
    Program program = builder.program(bitstream.datasheet().name(), bitstream.listing(), progress);
    return new VerilogDesign(bitstream, program, request);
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
