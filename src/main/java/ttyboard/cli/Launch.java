package ttyboard.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import ttyboard.board.Diagnosis;
import ttyboard.format.BadInputException;
import ttyboard.run.Cable;
import ttyboard.run.Outcome;
import ttyboard.run.Session;
import ttyboard.script.Audience;
import ttyboard.script.Desk;
import ttyboard.script.Player;
import ttyboard.script.Recorder;
import ttyboard.script.Script;

/** Puts one run together, and takes it apart again however it ends. */
final class Launch {
  private final CommandSpec spec;
  private final Source source;
  private final PlayOptions play;
  private final WireOptions wires;
  private final PrintWriter out;
  private final Messages messages;

  Launch(CommandSpec spec, Source source, PlayOptions play, WireOptions wires) {
    this.spec = spec;
    this.source = source;
    this.play = play;
    this.wires = wires;
    out = spec.commandLine().getOut();
    messages = new Messages(spec.commandLine().getErr());
  }

  int demo(Script script) {
    return run(script);
  }

  int run(@Nullable Script script) {
    wires.check(play.headless);
    Double speed = play.speed();
    if (!play.headless) {
      throw new BadInputException("the screen is not built yet; give --headless");
    }
    try (Teardown teardown = new Teardown()) {
      Desk desk = teardown.add(new Desk(source.open(messages::say), wires.baud(), source::named));
      teardown.add(wires.dump(desk));
      teardown.add(play.record == null ? null : new Recorder(desk, play.record, replayCommand()));
      Cable cable = wires.cable(desk);
      Audience audience =
          text -> {
            out.print(text);
            out.flush();
          };
      desk.plug(board -> board.pins.debug.onLog(messages::log));
      if (cable != null && !wires.usesStdio()) {
        messages.say("the serial port is " + cable.name());
      }
      Player player = script == null ? null : new Player(script, desk, source.font(), audience);
      Session session =
          new Session(desk, new Session.Plan(play.headless, player, cable, play.limit, speed));
      teardown.onSignal(session::stop, desk::close);
      Outcome outcome = session.run();
      report(outcome, desk, cable);
      return outcome.success() ? Messages.DONE : Messages.FAILED;
    }
  }

  private void report(Outcome outcome, Desk desk, @Nullable Cable cable) {
    messages.say(outcome.message());
    for (String fault : Diagnosis.faults(desk.board())) {
      if (!outcome.message().contains(fault)) {
        messages.say(fault);
      }
    }
    long errors = desk.board().serial.framingErrors();
    if (errors > 0) {
      messages.say("framing errors on the serial port: " + errors);
    }
    if (cable != null) {
      cable.close();
      if (cable.dropped() > 0) {
        messages.say(
            "dropped " + cable.dropped() + " serial bytes that nobody read from " + cable.name());
      }
    }
  }

  /** This command line, with the recording as its script and without what fed the run. */
  private String replayCommand() {
    List<String> words = new ArrayList<>(List.of("ttyboard", "run"));
    if (spec.name().equals("run")) {
      List<String> given = spec.commandLine().getParseResult().originalArgs();
      for (int i = 1; i < given.size(); i++) {
        if (given.get(i).matches("--(record|script|serial|for)")) {
          i++;
        } else if (!given.get(i).matches("--(record|script|serial|for)=.*|--watch")) {
          words.add(given.get(i));
        }
      }
    } else {
      words.add(source.name());
    }
    words.addAll(List.of("--script", String.valueOf(play.record)));
    return words.stream()
        .map(word -> word.matches("[\\w@=,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
