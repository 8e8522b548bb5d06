package ttyboard.verilog.ip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.Request;
import ttyboard.verilog.elab.Constants;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.project.OtherLanguages;
import ttyboard.verilog.project.Project;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Item.Instance;
import ttyboard.verilog.syntax.Unit;

/** Supplies a model for each module that the design uses and no source defines. */
public final class IpModels {
  /** The setting that names a block memory's COE file. */
  static final String COE = "Coe_File";

  private final Request request;
  private final Project project;
  private final Hierarchy hierarchy;
  private final Function<Unit, Constants> constants;
  private final ClockTracer tracer;
  private final BundledModels bundled = new BundledModels();
  private final InstanceEdits edits = new InstanceEdits();
  private final PllModels plls;
  private final Consumer<String> notes;
  private final Clocks clocks;
  private final Contents contents;
  private final Map<String, Unit> models = new LinkedHashMap<>();
  private final List<String> missing = new ArrayList<>();

  /**
   * @param oscillators the board's, in hertz
   * @param portHertz the frequency on a port of the top module, named as {@code clk} or {@code
   *     clk[1]}, if it is on an oscillator
   */
  public IpModels(
      Request request,
      Project project,
      Hierarchy hierarchy,
      Function<Unit, Constants> constants,
      List<Long> oscillators,
      Function<String, OptionalLong> portHertz,
      Consumer<String> notes) {
    this.request = request;
    this.project = project;
    this.hierarchy = hierarchy;
    this.constants = constants;
    clocks = new Clocks(oscillators);
    tracer = new ClockTracer(hierarchy, constants, portHertz);
    plls = new PllModels(tracer, clocks, notes);
    this.notes = notes;
    contents = new Contents(this::coe, notes);
    checkNames("--clock", request.clocks().keySet());
    checkNames("--coe", request.coes().keySet());
    checkNames("--latency", request.latencies().keySet());
    hierarchy.external().forEach(this::supply);
    edits.edited().forEach(unit -> models.put(unit.name().text(), unit));
  }

  /** Names the modules that have neither a source nor a model; empty if there is none. */
  public String missing() {
    return String.join("\n", missing);
  }

  /**
   * By name: the models, and those of the design's own modules whose instances were fitted to them.
   */
  public Map<String, Unit> models() {
    return models;
  }

  public Clocks clocks() {
    return clocks;
  }

  public Contents contents() {
    return contents;
  }

  private void checkNames(String option, Set<String> names) {
    Set<String> cores = hierarchy.external().keySet();
    for (String name : names) {
      if (!cores.contains(name)) {
        throw BadInputException.in(
            option,
            cores.isEmpty()
                ? "the design uses no IP core"
                : Spelling.unknown("IP core", name, cores));
      }
    }
  }

  private void supply(String name, List<Use> uses) {
    Instance first = uses.get(0).instance();
    Optional<Path> file = hierarchy.core(name, first.at().file());
    Optional<BundledModels.Entry> entry =
        bundled.find(name).filter(found -> !hierarchy.units().containsKey(found.name()));
    if (file.isPresent()) {
      add(ModuleWriter.parse(name, write(CoreFiles.read(file.get()), uses)));
    } else if (name.matches("ila(_\\w+)?")) {
      add(ModuleWriter.parse(name, logicAnalyser(name, uses)));
    } else if (Pll.isPll(name)) {
      uses.forEach(use -> add(plls.write(use, edits)));
    } else if (entry.isPresent()) {
      Unit model = entry.get().unit();
      ModelInstance fitted = new ModelInstance(entry.get(), model, project.index());
      uses.forEach(use -> edits.replace(use, fitted.of(use)));
      add(model);
    } else {
      String family =
          request.clocks().containsKey(name)
              ? "clk_wiz"
              : request.coes().containsKey(name) && !name.startsWith("dist_mem") ? "blk_mem" : name;
      new CoreGuess(
              request, project.index(), hierarchy, notes, ModuleUses.of(uses, family, constants))
          .core()
          .ifPresentOrElse(
              core -> add(ModuleWriter.parse(name, write(core, uses))),
              () -> missing.add(missing(first)));
    }
  }

  /** Adds a model, and the bundled ones that it is built from. */
  private void add(Unit model) {
    if (models.putIfAbsent(model.name().text(), model) == null) {
      model.instances().stream()
          .map(part -> part.at().text())
          .filter(part -> !models.containsKey(part))
          .forEach(part -> add(bundled.find(part).orElseThrow().unit()));
    }
  }

  private String write(CoreSettings core, List<Use> uses) {
    return switch (core.kind()) {
      case "clk_wiz" -> clockWizard(core, uses.get(0));
      case "blk_mem_gen" -> BlockMemory.write(core, contents);
      case "dist_mem_gen" -> DistributedMemory.write(core, contents);
      case "c_counter_binary" -> BinaryCounter.write(core);
      case "fifo_generator" -> FifoGenerator.write(core, notes);
      case "ila" -> logicAnalyser(core.module(), uses);
      default ->
          throw uses.get(0)
              .instance()
              .at()
              .error(
                  core.module()
                      + " is the Xilinx core "
                      + core.kind()
                      + ", which is not modelled;"
                      + " clk_wiz, blk_mem_gen, dist_mem_gen, fifo_generator and c_counter_binary are");
    };
  }

  /** The Integrated Logic Analyzer only listens, so a design is the same without it. */
  private String logicAnalyser(String name, List<Use> uses) {
    notes.accept(name + " is a logic analyser, and is left out");
    ModuleWriter model = new ModuleWriter(name);
    model.input("clk");
    int probes = uses.stream().mapToInt(use -> use.instance().connections().size()).max().orElse(0);
    Stream.concat(
            IntStream.range(0, probes).mapToObj(n -> "probe" + n),
            uses.stream()
                .flatMap(use -> use.instance().connections().stream())
                .map(c -> Objects.requireNonNullElse(c.name(), "")))
        .filter(port -> port.matches("(probe|trig_)\\w+"))
        .distinct()
        .forEach(model::input);
    return model.text();
  }

  private String clockWizard(CoreSettings core, Use use) {
    String given = request.clocks().get(core.module());
    if (given != null) {
      String[] frequencies = given.split(",", -1);
      for (int i = 0; i < frequencies.length; i++) {
        String megahertz = frequencies[i].strip().replaceFirst("(?i) *m(hz)?$", "");
        double value = megahertz.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(megahertz) : 0;
        if (value < Clocks.MIN_MHZ || value > Clocks.MAX_MHZ) {
          throw BadInputException.in(
              "--clock", "'" + frequencies[i] + "' is not a frequency in MHz, such as 25.175");
        }
        core.settings().put(ClockWizard.frequency(i + 1), megahertz);
      }
    }
    boolean stated = given == null && core.settings().containsKey("PRIM_IN_FREQ");
    OptionalDouble hertz =
        stated ? tracer.hertz(use, core.text("PRIMARY_PORT", "clk_in1")) : OptionalDouble.empty();
    return ClockWizard.write(
        core, clocks, hertz, core.isFromIse() || ModuleUses.inputComesFirst(use));
  }

  private Optional<Path> coe(CoreSettings core) {
    String written =
        core.on("Load_Init_File") ? core.text(COE, "") : core.text("coefficient_file", "");
    Path given = request.coes().get(core.module());
    if (given != null || written.isEmpty() || written.equals("no_coe_file_loaded")) {
      return Optional.ofNullable(given);
    }
    FileIndex index = project.index();
    // Vivado keeps the words that it took from the COE beside the core, in binary.
    Optional<Path> found =
        index.find(written, core.file()).or(() -> index.find(core.module() + ".mif", core.file()));
    if (found.isEmpty()) {
      throw BadInputException.in(
          core.file(),
          "cannot find its contents, "
              + written
              + "; give them with --coe "
              + core.module()
              + "=FILE");
    }
    return found;
  }

  private String missing(Instance instance) {
    Token module = instance.at();
    Optional<String> foreign = new OtherLanguages(project).describe(module.text());
    if (foreign.isPresent()) {
      return module.describe("the module " + module.text() + " is " + foreign.get());
    }
    return module.describe(
        "no file defines the module %s, and it is not modelled; add its source or its .xci"
                .formatted(module.text())
            + (instance.byPosition()
                ? ", or if it is a clock or a memory core, give --clock %1$s=MHZ or --coe %1$s=FILE"
                    .formatted(module.text())
                : ""));
  }
}
