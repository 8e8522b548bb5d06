package ttyboard.verilog.verilator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import ttyboard.verilog.pins.Wrapper;

/** Has Verilator turn a design into C++. */
final class Verilation {
  static final List<String> OPTIONS =
      List.of(
          ("--cc -O3 --prefix Vboard --Mdir . --top-module "
                  + Wrapper.NAME
                  + " --no-timing --timescale 1ns/1ps --assert --no-decoration --output-split 20000"
                  // Registers start at 0 on an FPGA.
                  + " --x-assign 0 --x-initial 0"
                  // Vivado takes all of these.
                  + " -Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE"
                  + " -Wno-CONTASSREG -Wno-ENUMVALUE --max-num-width 4194304")
              .split(" "));

  /**
   * A loop that writes an array with {@code <=} has to be unrolled. The limit is raised only as far
   * as needed, since it unrolls every other loop too.
   */
  private static final int[] UNROLL_COUNTS = {64, 1 << 10, 1 << 17};

  private static final Pattern LOOP =
      Pattern.compile("(\\w+\\.v:\\d+):\\d+: +Example path: (?:ALWAYS|ASSIGN)");

  private Verilation() {}

  /** Gives the places of combinational loops, where to look if the logic fails to settle. */
  static List<String> run(Toolchain tools, Path folder, Listing listing) throws IOException {
    Files.writeString(folder.resolve("board.sv"), listing.text(), ISO_8859_1);
    String output = "";
    for (int count : UNROLL_COUNTS) {
      List<String> command = new ArrayList<>(List.of(tools.verilator().toString()));
      command.addAll(OPTIONS);
      command.addAll(List.of("--unroll-count", "" + count, "--unroll-stmts", "" + 500 * count));
      command.add("board.sv");
      Job.Result result = new Job(tools, folder, command).finish();
      if (!result.success() && result.output().contains("V3Dfg")) {
        // This optimiser can fail on its own, as on a select that is partly out of range.
        command.add("-fno-dfg");
        result = new Job(tools, folder, command).finish();
      }
      if (result.success()) {
        return LOOP.matcher(result.output())
            .results()
            .map(found -> found.group(1))
            .distinct()
            .limit(3)
            .toList();
      }
      output = result.output();
      if (!output.contains("BLKLOOPINIT") && !output.contains("Loop unrolling took too long")) {
        break;
      }
    }
    throw VerilatorError.report(output, listing);
  }
}
