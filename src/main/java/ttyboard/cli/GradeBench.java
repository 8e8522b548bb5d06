package ttyboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ttyboard.format.AtomicFile;
import ttyboard.format.BadInputException;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.grade.Scratch;
import ttyboard.grade.Worker;
import ttyboard.verilog.DesignLoader;
import ttyboard.verilog.Request;
import ttyboard.verilog.RequestCheck;

/** The options of {@code grade} that say how each submission is built and put on a board. */
final class GradeBench {
  /** A design that cannot be at fault, to see whether Verilator works on this machine. */
  private static final String PROBE =
      "module probe(input [0:0] SW, output [0:0] LED); assign LED = SW; endmodule\n";

  @Option(
      names = "--font",
      paramLabel = "NAME|FILE",
      description = "The font that screen text is read in (default: found in each submission).")
  private @Nullable String font;

  @Mixin private final CableOptions cable = new CableOptions();
  @Mixin private final BuildOptions build = new BuildOptions();

  boolean usesVerilator() {
    return request(Path.of("")).engine() == Request.Engine.VERILATOR;
  }

  private Request request(Path submission) {
    return build.request(List.of(submission), true);
  }

  /** Throws what would otherwise fail every submission alike. */
  void check(Consumer<String> progress) {
    Request request = request(Path.of(""));
    if (request.allowSystem()) {
      throw new BadInputException(
          "grade takes no --allow-system, which would let a submission read and run anything");
    }
    cable.setup();
    if (font != null) {
      Fonts.load(font);
    }
    RequestCheck.check(request);
    if (usesVerilator()) {
      try (Scratch scratch = Scratch.create()) {
        Path probe = scratch.folder().resolve("probe.v");
        AtomicFile.write(probe, PROBE.getBytes(UTF_8));
        new DesignLoader(System.getenv())
            .open(
                new ProjectOptions()
                    .request(List.of(probe), false, false, true, Request.Engine.VERILATOR),
                progress)
            .close();
      }
    }
  }

  Worker.Bench of(Path submission) {

    FontCandidates fonts =
        font != null
            ? FontCandidates.only(Fonts.load(font))
            : new FontCandidates(
                Fonts.standard(), () -> ProjectFonts.files(List.of(submission), true));
    return new Worker.Bench(
        () -> new DesignLoader(System.getenv()).open(request(submission), state -> {}),
        cable.setup(),
        fonts);
  }
}
