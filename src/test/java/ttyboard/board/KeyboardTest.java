package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.script.KeyNames;
import ttyboard.signal.Key;
import ttyboard.signal.Time;
import ttyboard.testing.WiredDesign;

class KeyboardTest {
  private final Board board = new Board(WiredDesign.DATASHEET, BenchSetup.DEFAULT);
  private final Keyboard keyboard = board.keyboard;
  private final Host host = new Host(board, board.pins.keyboard);

  @ParameterizedTest
  @CsvSource({
    "a, 1c f0 1c",
    "A, 12 1c f0 1c f0 12",
    "?, 12 4a f0 4a f0 12",
    "ctrl+c, 14 21 f0 21 f0 14",
    "ctrl+alt+delete, 14 11 e0 71 e0 f0 71 f0 11 f0 14",
    "enter, 5a f0 5a",
    "f7, 83 f0 83",
    "left, e0 6b e0 f0 6b",
    "kpenter, e0 5a e0 f0 5a",
    "printscreen, e0 12 e0 7c e0 f0 7c e0 f0 12",
    "pause, e1 14 77 e1 f0 14 f0 77"
  })
  void sendsSetTwo(String keys, String codes) {
    keyboard.tap(KeyNames.chord(keys));
    assertThat(host.listen(100)).isEqualTo(codes);
    assertThat(keyboard.idle()).isTrue();
  }

  @Test
  void isSilentAtPowerOn() {
    assertThat(host.listen(1000)).isEmpty();
  }

  @Test
  void typesControlsAndOneEnterForCrLf() {
    keyboard.type("\r\n\t\3é1");
    assertThat(host.listen(50)).isEqualTo("5a f0 5a 0d f0 0d 14 21 f0 21 f0 14 16 f0 16");
  }

  @Test
  void aHeldKeyRepeatsAfterHalfASecondAtTenPointNineHertz() {
    keyboard.move(Chord.of(Key.A), true);
    assertThat(host.listen(700)).isEqualTo("1c 1c 1c 1c");
    assertThat(host.frameTimes.get(1) - host.frameTimes.get(0))
        .isCloseTo(500 * Time.MS, within(Time.MS));
    assertThat(1e12 / (host.frameTimes.get(3) - host.frameTimes.get(2)))
        .isCloseTo(10.9, within(0.02));
    keyboard.move(Chord.of(Key.A), false);
    assertThat(host.listen(700)).isEqualTo("f0 1c");
  }

  @Test
  void theHostSetsTheRepeatToAQuarterSecondAndThirtyHertz() {
    assertThat(host.command(0xf3, 0x00)).isEqualTo("fa fa");
    keyboard.move(Chord.of(Key.A), true);
    assertThat(host.listen(360)).isEqualTo("1c 1c 1c 1c 1c");
  }

  @Test
  void answersTheHostsCommands() {
    assertThat(host.command(0xee)).isEqualTo("ee");
    assertThat(host.command(0xf2)).isEqualTo("fa ab 83");
    assertThat(host.command(0xfe)).isEqualTo("83");
    assertThat(host.command(0xf0, 0)).isEqualTo("fa fa 02");
    assertThat(host.command(0xf6)).isEqualTo("fa");
    assertThat(host.command(0x55)).isEqualTo("fe");
    assertThat(host.command(0xed, 4)).isEqualTo("fa fa");
    assertThat(keyboard.leds()).isEqualTo(4);
    assertThat(host.command(0xff)).isEqualTo("fa aa");
    assertThat(keyboard.leds()).isZero();
  }

  @Test
  void asksAgainForAByteWithBadParity() {
    host.send(0xf5, false);
    assertThat(host.listen(5)).isEqualTo("fe");
  }

  @Test
  void sendsNothingWhileDisabled() {
    assertThat(host.command(0xf5)).isEqualTo("fa");
    keyboard.type("a");
    assertThat(host.command(0xf4)).isEqualTo("fa");
    keyboard.type("b");
    assertThat(host.listen(10)).isEqualTo("32 f0 32");
  }

  @Test
  void anInhibitedByteIsSentAgainWhole() {
    keyboard.type("ab");
    board.runUntil(400 * Time.US);
    host.inhibit(20 * Time.MS);
    assertThat(host.listen(20)).isEqualTo("1c f0 1c 32 f0 32");
  }

  @Test
  void aSlowDesignsKeysStayDownAndUpForItsKeyTime() {
    Board slow = new Board(WiredDesign.DATASHEET.withKeyTime(30 * Time.MS), BenchSetup.DEFAULT);
    Host listener = new Host(slow, slow.pins.keyboard);
    slow.keyboard.type("ab");
    assertThat(listener.listen(29)).isEqualTo("1c");
    assertThat(listener.listen(30)).isEqualTo("f0 1c");
    assertThat(listener.listen(30)).isEqualTo("32");
  }
}
