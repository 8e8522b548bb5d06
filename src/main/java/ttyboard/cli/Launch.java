package ttyboard.cli;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Diagnosis;
import ttyboard.board.VideoReport;
import ttyboard.format.BadInputException;
import ttyboard.run.Cable;
import ttyboard.run.Outcome;
import ttyboard.run.Session;
import ttyboard.run.Streams;
import ttyboard.script.Desk;
import ttyboard.script.Player;
import ttyboard.script.Recorder;
import ttyboard.script.Script;
import ttyboard.script.ScriptOutput;
import ttyboard.signal.Design;
import ttyboard.tui.Rebuilds;
import ttyboard.tui.Settings;
import ttyboard.tui.Tui;
import ttyboard.tui.term.Tty;

/** Puts one run together, and takes it apart again however it ends. */
final class Launch {
  private final Invocation invocation;
  private final DesignSource source;
  private final PlayOptions play;
  private final WireOptions wires;
  private final Messages messages;

  Launch(Invocation invocation, DesignSource source, PlayOptions play, WireOptions wires) {
    this.invocation = invocation;
    this.source = source;
    this.play = play;
    this.wires = wires;
    messages = new Messages(invocation.err());
  }

  /** In a demo, any key ends the script. */
  int run(@Nullable Script script, boolean demo) {
    wires.check(play.headless);
    Double speed = play.speed();
    Settings settings = play.screen.settings(source.font(), demo);
    Tty tty = play.headless ? null : Tty.find(script != null);
    try (Teardown teardown = new Teardown()) {
      Desk desk = new Desk(open(), wires.cable.setup(), source::named);
      teardown.add(desk);
      if (script != null) {
        script.checkAgainst(desk.datasheet().board());
      }
      teardown.add(wires.dump(desk));
      teardown.add(
          play.record == null
              ? null
              : new Recorder(
                  desk, play.record, invocation.replaying(play.record.toString(), source.name())));
      Cable cable = wires.cable(desk, play.limit != null || script != null);
      Session session =
          new Session(desk, new Session.Plan(play.headless, cable, play.limit, speed));
      teardown.onSignal(session::stop, tty, desk);
      Outcome outcome =
          tty == null
              ? headless(session, script, cable)
              : onScreen(session, script, cable, tty, settings);
      report(outcome, desk, cable);
      if ((invocation.out().checkError() || (cable != null && cable.cut()))
          && !Streams.outputIsPipe()) {
        throw BadInputException.in("standard output", "cannot be written; is the disk full?");
      }
      return outcome.success() ? Messages.DONE : Messages.FAILED;
    }
  }

  private Design open() {
    try (Progress progress = new Progress(invocation.err())) {
      return source.open(progress);
    }
  }

  private Outcome headless(Session session, @Nullable Script script, @Nullable Cable cable) {
    session.desk().plug(board -> board.pins.debug.onLog(messages::log));
    if (cable != null && !wires.usesStdio()) {
      messages.say("the serial port is " + cable.name());
    }
    Rebuilds rebuilds =
        new Rebuilds() {
          @Override
          public void progress(String state) {
            messages.say(state);
          }

          @Override
          public void rebuilt(Design design) {
            session.replace(design);
          }

          @Override
          public void failed(String errors) {
            messages.say(errors);
          }
        };
    Outcome outcome = play(session, script, this::print, rebuilds);
    long unheard = session.desk().board().serial.bytesReceived();
    if (script == null
        && cable == null
        && unheard > 0
        && session.desk().board().pins.debug.halt() != null) {
      messages.say("the design sent " + unheard + " serial bytes; --serial stdio shows them");
    }
    return outcome;
  }

  /** What a script prints is kept until the terminal has been given back. */
  private Outcome onScreen(
      Session session, @Nullable Script script, @Nullable Cable cable, Tty tty, Settings settings) {
    StringBuilder printed = new StringBuilder();
    try (Tui tui = new Tui(tty, settings, session, cable, printed::append)) {
      tui.start();
      Outcome outcome = play(session, script, tui, tui);
      tui.throwFailure();
      return outcome;
    } finally {
      print(printed.toString());
    }
  }

  private Outcome play(
      Session session, @Nullable Script script, ScriptOutput output, Rebuilds rebuilds) {
    try (Teardown watching = new Teardown()) {
      watching.add(source.watch(rebuilds));
      return session.run(
          script == null ? null : new Player(script, session.desk(), source.font(), output));
    }
  }

  private void print(String text) {
    invocation.out().print(text);
    invocation.out().flush();
  }

  private void report(Outcome outcome, Desk desk, @Nullable Cable cable) {
    messages.say(outcome.message());
    messages.say(VideoReport.note(desk.board().monitor));
    for (String fault : Diagnosis.faults(desk.board())) {
      if (!outcome.message().contains(fault)) {
        messages.say(fault);
      }
    }
    long errors = desk.board().serial.framingErrors();
    if (errors > 0) {
      messages.say("framing errors on the serial port: " + errors);
    }
    long parityErrors = desk.board().serial.parityErrors();
    if (parityErrors > 0) {
      messages.say("parity errors on the serial port: " + parityErrors);
    }
    if (cable != null) {
      cable.close();
      if (cable.dropped() > 0) {
        messages.say(
            "dropped " + cable.dropped() + " serial bytes that nobody read from " + cable.name());
      }
    }
  }
}
