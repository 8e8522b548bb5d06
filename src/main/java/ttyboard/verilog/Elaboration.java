package ttyboard.verilog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import ttyboard.verilog.bridge.Bitstream;
import ttyboard.verilog.bridge.Troubles;
import ttyboard.verilog.ip.IpModels;
import ttyboard.verilog.pins.Binder;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Pad;
import ttyboard.verilog.pins.Port;
import ttyboard.verilog.pins.PortBit;
import ttyboard.verilog.pins.Wiring;
import ttyboard.verilog.pins.Wrapper;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.project.Library;
import ttyboard.verilog.project.Project;
import ttyboard.verilog.project.TopFinder;
import ttyboard.verilog.source.Dialect;
import ttyboard.verilog.source.Listing;
import ttyboard.verilog.source.ResetValues;
import ttyboard.verilog.source.Resets;
import ttyboard.verilog.source.SourceFile;
import ttyboard.verilog.source.Synthesis;
import ttyboard.verilog.source.Tables;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Unit;

/**
 * Everything that comes before Verilator. It starts no process and writes no file.
 *
 * <pre>
 * paths ─► Project ─► Library ─► top ─► Hierarchy ─► Wiring ─► IP models ─► Listing
 * </pre>
 */
final class Elaboration {
  final List<String> notes = new ArrayList<>();
  final Project project;
  final Hierarchy hierarchy;
  final Wiring wiring;
  final IpModels ip;

  private final Request request;
  private final Library library;

  /**
   * @param read is told of each file that the design is made from
   */
  Elaboration(Request request, Consumer<Path> read) {
    this.request = request;
    project = Project.find(request.paths(), read);
    library = new Library(project, request.defines());
    Binder binder = binder();
    Unit top = new TopFinder(project, library, binder::boundPorts).find(request.top());
    hierarchy = new Hierarchy(project, library, top, notes::add);
    // A missing include would otherwise show only as a width that cannot be worked out.
    new Listing("", request.allowSystem()).add(top.tokens(), true);
    wiring = binder.bind(top, Port.of(top, hierarchy.constants(top)), request.binds());
    ip = new IpModels(request, project, hierarchy, this::isOscillator, notes::add);
  }

  private Binder binder() {
    List<Path> xdcs = request.xdcs().isEmpty() ? project.withExtension("xdc") : request.xdcs();
    boolean allApply = !request.xdcs().isEmpty() || project.form() != Project.Form.FOLDER;
    if (xdcs.isEmpty() && project.form() == Project.Form.XPR) {
      return new Binder(project.index().own("xdc"), false, request.board(), notes::add);
    }
    return new Binder(xdcs, allApply, request.board(), notes::add);
  }

  private boolean isOscillator(String port) {
    return new Pad(Group.CLK, 0).equals(wiring.pads().get(new PortBit(port, -1)));
  }

  Bitstream bitstream() {
    Resets resets = new Resets(hierarchy.units());
    Troubles troubles =
        new Troubles(wiring, input -> resets.activeLevel(hierarchy.top(), input), notes::add);
    return new Bitstream(
        Datasheets.of(hierarchy.top().name(), wiring, request.mouse(), notes),
        listing(),
        ip.clocks().waves(),
        new MemoryFiles(ip.contents().images(), project.index(), hierarchy.top().name().file()),
        troubles,
        notes);
  }

  /** Packages come first, then what stands outside the units, since both must precede their use. */
  private Listing listing() {
    String top = hierarchy.top().name().text();
    Listing listing = new Listing(top, request.allowSystem());
    hierarchy.units().values().stream().filter(Unit::isPackage).forEach(unit -> add(listing, unit));
    Set<Token> listed = new HashSet<>();
    for (SourceFile file : hierarchy.files()) {
      // A header that several files include is declared once.
      List<Token> outside = file.outside().stream().filter(t -> !listed.contains(t)).toList();
      listed.addAll(outside);
      listing.add(outside, file.systemVerilog());
    }
    hierarchy.units().values().stream().filter(u -> !u.isPackage()).forEach(u -> add(listing, u));
    ip.models().forEach((name, verilog) -> listing.add("model-of-" + name, verilog));
    listing.add("wiring-of-" + top, Wrapper.write(top, wiring, ip.clocks().waves().size()));
    return listing;
  }

  private void add(Listing listing, Unit unit) {
    Unit cured =
        Dialect.cure(
            unit, name -> hierarchy.units().containsKey(name) || ip.models().containsKey(name));
    cured = Tables.asMemories(cured, ip.contents()::store);
    if (!unit.name().equals(hierarchy.top().name())) {
      cured = Dialect.turnDrivenInputs(cured, hierarchy.units());
    }
    if (request.startReset()) {
      cured = ResetValues.asInitial(cured);
    }
    listing.add(Synthesis.likeHardware(cured, Wrapper.POWERED), library.home(unit).systemVerilog());
  }
}
