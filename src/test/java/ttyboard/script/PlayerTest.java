package ttyboard.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Time;
import ttyboard.testing.Rig;
import ttyboard.testing.WiredDesign;

class PlayerTest {
  private static Rig echo() {
    return Rig.of(
        new WiredDesign(
            (pins, scheduler) -> pins.uartRx.onChange(() -> pins.uartTx.set(pins.uartRx.high()))));
  }

  @Test
  void startsAfterTheResetAndAnInputReturnsWithItsLastBit() {
    // Twenty bits at 115200 baud take 173.6 microseconds.
    assertThat(echo().play("print time\nsend \"ab\"\nprint time"))
        .matches("1ms\n1\\.17361\\d*ms\n");
  }

  @Test
  void aPressIsFiftyMillisecondsDownAndFiftyUp() {
    List<String> edges = new ArrayList<>();
    Rig rig =
        Rig.of(
            new WiredDesign(
                (pins, scheduler) ->
                    pins.buttons.onChange(
                        () -> edges.add(pins.buttons.value() + "@" + scheduler.now() / Time.MS))));
    assertThat(rig.play("press right\npress up for 2s\nprint time")).isEqualTo("2.151s\n");
    assertThat(edges).containsExactly("8@1", "0@51", "2@101", "0@2101");
  }

  @Test
  void framesAreThoseOfTheModeEvenBeforeTheMonitorHasLocked() {
    Rig rig = Rig.of("paint");
    rig.play("wait 72 frames");
    assertThat((rig.board().now() - Time.MS) / Time.US).isEqualTo(72L * 1040 * 666 / 50);
  }

  @Test
  void aPrintStraightAfterAnInputShowsWhatItDid() {
    assertThat(Rig.of("console").play("wait 1s\ntype \"Hello\"\nprint text\nprint serial"))
        .startsWith("Hello\n")
        .endsWith("\nHello\n");
    assertThat(Rig.of("comic").play("print digits\nwait 1s\nprint digits\nprint time"))
        .isEqualTo("PAgE0001\nPAgE0001\n1.04s\n");
  }

  @Test
  void aCancelledPasteEndsWithAWholeCharacterAndNoKeyDown() {
    Rig rig = Rig.of("console");
    rig.play("at 20ms type \"" + "A".repeat(500) + "\"\nat 53ms cancel paste\ntype \"b\"\nwait 2s");
    assertThat(rig.serial()).matches("A{1,20}b");
    Rig wire = echo();
    // A byte takes 86.8 microseconds, so the third is on the wire.
    wire.play("at 2ms send \"abcdef\"\nat 2.2ms cancel paste\nsend \"z\"\nwait 5ms");
    assertThat(wire.serial()).isEqualTo("abcz");
  }

  @Test
  void aCancelledRepeatLeavesTheKeyDownButSilentAndTheNextKeyRepeats() {
    Rig rig = Rig.of("console");
    rig.play("wait 20ms\nkey down a\ncancel repeat\nwait 2s\nkey up a\nkey down b\nwait 1s");
    assertThat(rig.serial()).matches("ab{5,8}");
  }

  @Test
  void aSerialMatchIsConsumed() {
    Rig rig = echo();
    rig.play("send \"one two\"\nexpect serial \"one\"");
    assertThatThrownBy(() -> rig.play("expect serial \"one\" within 5ms"))
        .hasMessage("script:1: expect serial \"one\" within 5ms: after 5ms, found \" two\"");
  }

  @Test
  void printedSerialTextHoldsNoCommands() {
    assertThat(echo().play("send \"a\\e[2J\\xff\\xc2\\x9b啊\\r\\n\"\nprint serial\nprint serial"))
        .isEqualTo("a\\e[2J\\xff\\xc2\\x9b啊\r\n");
  }

  @Test
  void digitsAreComparedAsSegments() {
    Rig rig =
        Rig.of(
            new WiredDesign(
                (pins, scheduler) -> {
                  pins.anodes.set(0xfd);
                  pins.digitGroups.get(0).segments().set(0x10);
                  pins.digitGroups.get(0).point().set(false);
                }));
    assertThat(rig.play("expect digits \"9. \"\nexpect digits \"      g. \"\nprint digits"))
        .isEqualTo("      9. \n");
    assertThatThrownBy(() -> rig.play("expect digits \"9 \""))
        .hasMessageContaining("after 1s, found \"      9. \"");
  }

  @Test
  void aFailureSaysWhyThereIsNoPicture() {
    Rig rig = echo();
    assertThat(rig.play("expect mode none\nprint mode\nprint text")).isEqualTo("none\n");
    assertThatThrownBy(() -> rig.play("expect pixel 0 0 #000000"))
        .hasMessageContaining("no picture (no sync");
  }

  @Test
  void aScreenshotIsItsOwnGolden(@TempDir Path folder) {
    String file = Quoted.text(folder.resolve("a b.png").toString());
    Rig rig = Rig.of("color");
    rig.play(
        "switches 0xf00\nscreenshot "
            + file
            + "\nexpect screen "
            + file
            + "\nswitches 0x00f\nwait 3 frames");
    assertThatThrownBy(() -> rig.play("expect screen " + file + " within 1ms"))
        .hasMessageContaining(
            "786432 other pixels; the first is at 0 0, which is #0000ff and not #ff0000");
  }

  @Test
  void waitsForAHalt() {
    Rig rig =
        Rig.of(
            new WiredDesign(
                (pins, scheduler) ->
                    scheduler.after(
                        2 * Time.SECOND, () -> pins.debug.halt(new DebugPort.Halt(true, "")))));
    assertThatThrownBy(() -> rig.play("wait halt within 1s"))
        .hasMessageContaining("still running after 1s");
    assertThat(rig.play("wait halt\nprint time")).isEqualTo("2s\n");
  }

  @Test
  void typingAtAnInhibitedKeyboardFailsInsteadOfHanging() {
    Rig rig =
        Rig.of(new WiredDesign((pins, scheduler) -> pins.keyboard.clock().driver().set(false)));
    assertThatThrownBy(() -> rig.play("type \"a\""))
        .hasMessageContaining("holds the PS/2 lines low");
  }

  @Test
  void lettingGoReleasesWhatAScriptHeld() {
    Rig rig = Rig.of("ps2-leds");
    rig.play("button down left\nkey down a\nexpect leds 0x1cff");
    rig.desk().letGo();
    rig.play("expect leds 0x1cf0");
    assertThat(rig.board().controls.buttons()).isZero();
  }
}
