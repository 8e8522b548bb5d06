package ttyboard.verilog;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.signal.Design;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;
import ttyboard.verilog.pins.Pad;
import ttyboard.verilog.pins.PortBit;

/** A project folder and the options to run it with. All tests share one temporary cache. */
final class Student {
  static final Path CACHE = temporaryCache();

  final Path folder;
  final List<Path> paths = new ArrayList<>();
  final List<Path> xdcs = new ArrayList<>();
  final Map<String, String> binds = new HashMap<>();
  final Map<String, String> clocks = new HashMap<>();
  final Map<String, Path> coes = new HashMap<>();
  final Map<String, Integer> latencies = new HashMap<>();
  final List<String> progress = new ArrayList<>();
  @Nullable String top;
  @Nullable String board;
  boolean mouse;
  boolean mayFallBack;
  boolean startReset;
  boolean allowSystem;
  Request.@Nullable Engine engine;

  Student(Path folder) {
    this.folder = folder;
  }

  static Map<String, String> environment() {
    Tools.require("verilator", "g++");
    return Map.of("PATH", System.getenv("PATH"), "XDG_CACHE_HOME", CACHE.toString());
  }

  /** Constraints from pairs such as {@code clk=E3}. */
  static String xdc(String pairs) {
    StringBuilder text = new StringBuilder();
    for (String pair : pairs.split(" ")) {
      String[] parts = pair.split("=");
      text.append("set_property PACKAGE_PIN %s [get_ports {%s}]\n".formatted(parts[1], parts[0]));
    }
    return text.toString();
  }

  /** An {@code .xci} in Vivado's XML, from pairs such as {@code depth=16}. */
  static String xci(String kind, String pairs) {
    StringBuilder values = new StringBuilder();
    for (String pair : pairs.strip().split("\\s+")) {
      String[] parts = pair.split("=");
      values.append(
          "<spirit:configurableElementValue spirit:referenceId=\"PARAM_VALUE.%s\">%s</spirit:configurableElementValue>\n"
              .formatted(parts[0], parts[1]));
    }
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <spirit:design xmlns:spirit="http://www.spiritconsortium.org/XMLSchema/SPIRIT/1685-2009">
        <spirit:componentRef spirit:vendor="xilinx.com" spirit:name="%s"/>
        <spirit:configurableElementValues>
        %s</spirit:configurableElementValues></spirit:design>
        """
        .formatted(kind, values);
  }

  Student file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Student file(String name, byte[] bytes) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      Files.write(file, bytes);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Request request() {
    return new Request(
        paths.isEmpty() ? List.of(folder) : paths,
        top,
        xdcs,
        board,
        mouse,
        binds,
        clocks,
        coes,
        latencies,
        Map.of(),
        startReset,
        allowSystem,
        false,
        engine);
  }

  Assembly assemble() {
    return DesignLoader.guarded(request(), () -> new Assembly(request(), file -> {}));
  }

  /** Where each bit of a port leads first. */
  Map<PortBit, Pad> pads() {
    Map<PortBit, Pad> pads = new HashMap<>();
    assemble().wiring.connections().forEach(one -> pads.putIfAbsent(one.port(), one.pad()));
    return pads;
  }

  /** The notes and warnings of {@code ttyboard check}. */
  List<String> check() {
    return DesignLoader.check(request()).stream().map(this::brief).toList();
  }

  /** What a run has printed, less its notes and warnings. */
  static List<String> printed(Rig rig) {
    return rig.log().stream()
        .filter(line -> !line.startsWith("note: ") && !line.contains(": warning: "))
        .toList();
  }

  /** The error of {@code ttyboard check}, with paths from the folder. */
  String refusal() {
    return brief(catchThrowableOfType(BadInputException.class, this::check));
  }

  /** The error that building or starting gives. */
  String failure() {
    return brief(catchThrowableOfType(BadInputException.class, () -> open().close()));
  }

  Design open() {
    // Without a PATH, no run can fall back on Verilator unnoticed.
    boolean tools = engine == Request.Engine.VERILATOR || mayFallBack;
    return new DesignLoader(tools ? environment() : Map.of()).open(request(), progress::add);
  }

  Rig run() {
    return Rig.of(open());
  }

  String brief(String message) {
    return message.replace(folder + "/", "");
  }

  private String brief(@Nullable BadInputException error) {
    return error == null ? "no error" : brief(error.getMessage());
  }

  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path temporaryCache() {
    try {
      Path cache = Files.createTempDirectory("ttyboard cache");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(cache)));
      return cache;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
