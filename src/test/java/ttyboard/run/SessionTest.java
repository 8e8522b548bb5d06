package ttyboard.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import ttyboard.board.BenchSetup;
import ttyboard.format.BadInputException;
import ttyboard.script.Desk;
import ttyboard.script.Input;
import ttyboard.script.Span;
import ttyboard.signal.Button;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Design;
import ttyboard.signal.Time;
import ttyboard.testing.WiredDesign;

class SessionTest {
  private static Session session(Design design) {
    return new Session(
        new Desk(design, BenchSetup.DEFAULT, name -> design),
        new Session.Plan(true, null, Span.of(Time.SECOND), null));
  }

  @Test
  void theQuickestTapsLastLongEnoughForADebouncer() {
    List<Long> edges = new ArrayList<>();
    Session session =
        session(
            new WiredDesign(
                (pins, scheduler) ->
                    pins.buttons.onChange(() -> edges.add(scheduler.now() / Time.MS))));
    for (int edge = 0; edge < 4; edge++) {
      session.give(new Input.SetButton(Button.CENTER, edge % 2 == 0));
    }
    assertThat(session.run(null)).isEqualTo(Outcome.DONE);
    assertThat(edges).containsExactly(1L, 51L, 101L, 151L);
    assertThat(session.desk().now()).isEqualTo(Time.SECOND);
  }

  @Test
  void aHaltEndsAHeadlessRunWithItsVerdict() {
    Session session =
        session(
            new WiredDesign(
                (pins, scheduler) ->
                    scheduler.after(
                        5 * Time.MS, () -> pins.debug.halt(new DebugPort.Halt(false, "why")))));
    assertThat(session.run(null)).isEqualTo(new Outcome(false, "why"));
    assertThat(session.desk().now()).isEqualTo(5 * Time.MS);
  }

  @Test
  void aDesignThatCannotBeLoadedLeavesTheOldOneRunning() {
    List<String> reasons = new ArrayList<>();
    Desk desk =
        new Desk(
            new WiredDesign((pins, scheduler) -> {}),
            BenchSetup.DEFAULT,
            name -> {
              throw new BadInputException("gone");
            });
    Session session = new Session(desk, new Session.Plan(true, null, Span.of(Time.SECOND), null));
    session.load("soc", reasons::add);
    assertThat(session.run(null)).isEqualTo(Outcome.DONE);
    assertThat(reasons).containsExactly("gone");
  }

  @Test
  void aRebuiltDesignFindsTheSwitchesAsTheyWere() {
    List<Integer> found = new ArrayList<>();
    Design design = new WiredDesign((pins, scheduler) -> found.add(pins.switches.value()));
    Session session = session(design);
    session.flipSwitch(3);
    session.replace(design);
    session.run(null);
    assertThat(found).containsExactly(0, 8);
  }
}
