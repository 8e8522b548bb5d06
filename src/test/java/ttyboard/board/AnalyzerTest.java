package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;
import ttyboard.board.Capture.Channel;
import ttyboard.signal.Time;
import ttyboard.testing.WiredDesign;

class AnalyzerTest {
  private final Board board = new Board(WiredDesign.DATASHEET, BenchSetup.DEFAULT);
  private final Analyzer analyzer = new Analyzer(board);

  AnalyzerTest() {
    board.powerOn(new WiredDesign((pins, scheduler) -> {}));
  }

  @Test
  void decodesBothCablesInBothDirections() {
    Host host = new Host(board, board.pins.keyboard);
    host.command(0xee);
    host.send(0xf4, true);
    host.listen(5);
    board.serial.send(new byte[] {'U'});
    board.runUntil(board.now() + Time.MS);
    assertThat(analyzer.bytes())
        .extracting(Capture::channel, Capture::data, Capture::fault)
        .containsExactly(
            tuple(Channel.TO_KEYBOARD, 0xee, ""),
            tuple(Channel.FROM_KEYBOARD, 0xee, ""),
            tuple(Channel.TO_KEYBOARD, 0xf4, "bad frame"),
            tuple(Channel.FROM_KEYBOARD, 0xfe, ""),
            tuple(Channel.UART_RX, 0x55, ""));
  }

  @Test
  void eachLabelStandsAtItsBit() {
    board.keyboard.type("a");
    board.runUntil(10 * Time.MS);
    Capture frame = analyzer.bytes().get(0);
    assertThat(
            frame.marks().stream()
                .map(
                    mark ->
                        mark.label() + "=" + (frame.traces().get(1).highAt(mark.time()) ? 1 : 0)))
        .containsExactly(
            "start=0",
            "d0=0",
            "d1=0",
            "d2=1",
            "d3=1",
            "d4=1",
            "d5=0",
            "d6=0",
            "d7=0",
            "parity=0",
            "stop=1");
  }
}
