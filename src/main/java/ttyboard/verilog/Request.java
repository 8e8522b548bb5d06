package ttyboard.verilog;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked to run. Whatever is null or empty is found from the project.
 *
 * @param mouse whether the one PS/2 socket has the mouse instead of the keyboard
 * @param binds a board signal for a port, in place of its package pin
 * @param clocks output frequencies in MHz for a Clocking Wizard, by module name
 * @param coes a COE file for a memory, by module name
 * @param latencies the clocks that a read takes, for a block memory that has no {@code .xci}
 * @param startReset whether a register with no initial value starts at its reset value, not at 0
 * @param engine the engine to use and no other
 * @param confined whether only what the paths hold may be read; see {@link
 *     ttyboard.verilog.project.Confinement}
 * @param allowSystem whether the design may call {@code $system}, {@code $c} and DPI functions
 */
public record Request(
    List<Path> paths,
    @Nullable String top,
    List<Path> xdcs,
    @Nullable String board,
    boolean mouse,
    Map<String, String> binds,
    Map<String, String> clocks,
    Map<String, Path> coes,
    Map<String, Integer> latencies,
    Map<String, String> defines,
    boolean startReset,
    boolean allowSystem,
    boolean confined,
    @Nullable Engine engine) {
  /** Less the clocks that are for the top's ports, and so for no core. */
  Request withoutClocks(Collection<String> ports) {
    Map<String, String> others = new LinkedHashMap<>(clocks);
    others.keySet().removeAll(ports);
    return new Request(
        paths,
        top,
        xdcs,
        board,
        mouse,
        binds,
        others,
        coes,
        latencies,
        defines,
        startReset,
        allowSystem,
        confined,
        engine);
  }

  public enum Engine {
    BUILTIN,
    VERILATOR
  }
}
