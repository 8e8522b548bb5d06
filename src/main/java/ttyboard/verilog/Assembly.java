package ttyboard.verilog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ttyboard.format.BadInputException;
import ttyboard.signal.Clock;
import ttyboard.verilog.bridge.Bitstream;
import ttyboard.verilog.bridge.BlankScreenCauses;
import ttyboard.verilog.bridge.ClockFromVideo;
import ttyboard.verilog.bridge.CompiledModel;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.elab.Constants;
import ttyboard.verilog.elab.Elaborator;
import ttyboard.verilog.elab.Inputs;
import ttyboard.verilog.ip.IpModels;
import ttyboard.verilog.pins.Binder;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.PinFiles;
import ttyboard.verilog.pins.Port;
import ttyboard.verilog.pins.Target;
import ttyboard.verilog.pins.Wiring;
import ttyboard.verilog.pins.Wrapper;
import ttyboard.verilog.project.Archives;
import ttyboard.verilog.project.Hardware;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.project.Library;
import ttyboard.verilog.project.OtherLanguages;
import ttyboard.verilog.project.Project;
import ttyboard.verilog.project.ProjectFinder;
import ttyboard.verilog.project.ResetFinder;
import ttyboard.verilog.project.TopFinder;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Commands;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.StartValues;
import ttyboard.verilog.syntax.Unit;
import ttyboard.verilog.synth.Circuit;
import ttyboard.verilog.verilator.DesignPrinter;
import ttyboard.verilog.verilator.Listing;

/**
 * A project with its top found, its ports wired and its cores modelled: all that both engines
 * share. It starts no process and writes no file.
 *
 * <pre>
 * paths ─► Project ─► Library ─► top ─► Hierarchy ─► Wiring ─► IP models ─┬► Rtl ─► Netlist
 *                                                                         └► Listing
 * </pre>
 */
final class Assembly {
  private static final int MAX_WARNINGS = 200;

  final List<String> notes = new ArrayList<>();
  final Warnings warnings = new Warnings();
  final Project project;
  final Hierarchy hierarchy;
  final Wiring wiring;
  final IpModels ip;
  final MemoryFiles memoryFiles;

  private final Request request;
  private final ResetFinder resets;
  private final Map<String, String> generics;
  private final Map<String, Constants> constants = new HashMap<>();

  /**
   * @param read is told of each file that the design is made from
   */
  Assembly(Request request, Consumer<Path> read) {
    this.request = request;
    project = ProjectFinder.find(request.paths(), request.confined(), read);
    Library library = new Library(project, request.defines());
    Binder binder = binder();
    Set<String> wired =
        request.binds().keySet().stream()
            .map(port -> port.replaceFirst("\\[.*", ""))
            .collect(Collectors.toSet());
    Unit top =
        new TopFinder(project, library, binder::boundPorts, notes::add).find(request.top(), wired);
    new OtherLanguages(project).refuseParts(top);
    hierarchy = new Hierarchy(project, library, top, notes::add);
    if (!request.allowSystem()) {
      hierarchy.files().forEach(file -> Commands.refuse(file.outside().command()));
      hierarchy.units().values().forEach(unit -> Commands.refuse(unit.command()));
    }
    generics = Generics.of(project, top, notes::add);
    resets = new ResetFinder(hierarchy.units());
    wiring =
        binder.bind(
            top,
            Port.of(top, constants(top)),
            this::speaksOfVideo,
            input -> resets.activeLevel(top, input));
    ip =
        new IpModels(
            request.withoutClocks(top.portNames()),
            project,
            hierarchy,
            this::constants,
            wiring.board().oscillators(),
            wiring::hertz,
            notes::add);
    memoryFiles = new MemoryFiles(ip.contents().images(), project.index(), hierarchy, notes::add);
  }

  private Binder binder() {
    PinFiles files =
        request.xdcs().isEmpty() ? PinFiles.of(project) : new PinFiles(request.xdcs(), true);
    Hardware hardware = project.hardware();
    return new Binder(
        files,
        new Target(
            request.board() != null ? request.board() : hardware.board(),
            hardware.part(),
            hardware.hertz(),
            hardware.labels(),
            request.binds(),
            request.clocks()),
        notes::add);
  }

  private StartValues startValues() {
    return request.startReset()
        ? StartValues.ALL_RESETS
        : project.isQuartus() ? StartValues.ASYNCHRONOUS_RESETS : StartValues.ZERO;
  }

  private Constants constants(Unit unit) {
    Inputs inputs =
        inputs(
            hierarchy.units(),
            "",
            new MemoryFiles(Map.of(), project.index(), hierarchy, note -> {}));
    boolean top = unit.name().equals(hierarchy.top().name());
    return constants.computeIfAbsent(
        unit.name().text(),
        key -> new Constants(unit, top ? Generics.expressions(generics) : Map.of(), inputs));
  }

  private Inputs inputs(Map<String, Unit> units, String missing, MemoryFiles files) {
    return new Inputs(
        units, hierarchy.files(), missing, files, startValues(), request.allowSystem());
  }

  private boolean speaksOfVideo() {
    Pattern video = Pattern.compile("(?i)[hv]_?sync|vga");
    return hierarchy.units().values().stream()
        .flatMap(unit -> unit.words().stream())
        .anyMatch(word -> video.matcher(word).find());
  }

  /**
   * The clocks to drive. Where nothing names the oscillator's frequency, the design's video may
   * show it.
   */
  List<Wave> clocks(Supplier<Optional<CompiledModel.Source>> design) {
    List<Wave> waves = new ArrayList<>(ip.clocks().waves());
    if (wiring.clockGuessed() && wiring.has(Group.CLK)) {
      Optional<ClockFromVideo.Finding> found =
          waves.size() == 1 && wiring.has(Group.VGA_VS)
              ? design.get().flatMap(source -> ClockFromVideo.of(source, wiring.board().type()))
              : Optional.empty();
      found.ifPresent(finding -> waves.set(0, new Wave(finding.hertz(), waves.get(0).delay())));
      String why =
          found
              .map(
                  finding ->
                      finding.mode() == null
                          ? ", which gives its video 60 frames a second"
                          : ", since the design counts " + finding.mode().name())
              .orElse("");
      String port =
          wiring.connections().stream()
              .filter(one -> one.pad().group() == Group.CLK)
              .map(one -> one.port().port())
              .findFirst()
              .orElseThrow();
      notes.add(
          "assuming that %s is a clock of %s%s; --clock %1$s=MHZ changes that"
              .formatted(port, Clock.megahertz(waves.get(0).hertz()), why));
    }
    return waves;
  }

  private Map<String, Unit> units() {
    Map<String, Unit> units = new LinkedHashMap<>(hierarchy.units());
    units.putAll(ip.models());
    return units;
  }

  private Unit wrapper(boolean held) {
    return Wrapper.write(
        hierarchy.top().name().text(), generics, wiring, ip.clocks().waves().size(), held);
  }

  private Rtl elaborate() {
    return Elaborator.elaborate(
        wrapper(false), inputs(units(), ip.missing(), memoryFiles), warnings);
  }

  /** The design for the built-in engine. */
  CompiledModel.Source synthesise() {
    Token top = hierarchy.top().name();
    return new CompiledModel.Source(new Circuit(elaborate(), top, warnings), top.text());
  }

  /** Throws the first error that elaboration finds, if it finds one. */
  void throwAnyMistake() {
    try {
      elaborate();
    } catch (Unsupported construct) {
      warnings.add(construct.at(), construct.construct() + " was not checked");
    }
  }

  /** The design for Verilator. */
  Listing listing() {
    if (!ip.missing().isEmpty()) {
      throw new BadInputException(ip.missing());
    }
    Listing listing =
        new Listing(hierarchy.top().name().text(), request.allowSystem(), memoryFiles::name);
    new DesignPrinter(listing, units(), startValues(), ip.contents()::store)
        .print(hierarchy.files(), wrapper(true));
    return listing;
  }

  /**
   * @param unused the signals that have ports, with which the design does nothing
   */
  Bitstream bitstream(List<Wave> clocks, Set<Group> unused) {
    BlankScreenCauses causes =
        new BlankScreenCauses(
            wiring, unused, input -> resets.activeLevel(hierarchy.top(), input), notes::add);
    return new Bitstream(
        Datasheets.of(
            hierarchy.top().name(),
            wiring,
            unused,
            request.mouse(),
            notes,
            Archives.shown(
                ResetValues.hint(hierarchy.units().values(), startValues(), this::constants))),
        clocks,
        request.mouse(),
        causes,
        this::remarks,
        Archives::shown);
  }

  /** The notes and the warnings, as lines for the user. */
  List<String> remarks() {
    List<String> all = warnings.lines();
    List<String> remarks = new ArrayList<>();
    notes.forEach(note -> remarks.add("note: " + note));
    all.stream().limit(MAX_WARNINGS).forEach(remarks::add);
    if (all.size() > MAX_WARNINGS) {
      remarks.add("note: " + (all.size() - MAX_WARNINGS) + " more warnings are left out");
    }
    return remarks.stream().map(Archives::shown).toList();
  }
}
