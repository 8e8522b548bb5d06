package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.signal.Time;
import ttyboard.testing.WiredDesign;

class SerialPortTest {
  private final Board board = new Board(WiredDesign.DATASHEET, BenchSetup.DEFAULT);
  private final List<Integer> received = new ArrayList<>();

  SerialPortTest() {
    board.serial.onByte(received::add);
    board.powerOn(new WiredDesign((pins, scheduler) -> {}));
  }

  private void drive(double baud, String bits) {
    long start = board.now();
    for (int i = 0; i < bits.length(); i++) {
      board.pins.uartTx.set(bits.charAt(i) == '1');
      board.runUntil(start + Math.round((i + 1) * 1e12 / baud));
    }
    board.runUntil(board.now() + Time.MS);
  }

  @Test
  void sendsBytesBackToBackWithTheLowBitFirst() {
    long start = board.now();
    board.serial.send(new byte[] {0x41, (byte) 0xf0});
    StringBuilder bits = new StringBuilder();
    for (int i = 0; i < 21; i++) {
      board.runUntil(start + Math.round((i + 0.5) * 1e12 / 115_200));
      bits.append(board.pins.uartRx.value());
      assertThat(board.serial.idle()).isEqualTo(i == 20);
    }
    assertThat(bits).hasToString("0100000101" + "0000011111" + "1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.97, 1, 1.03})
  void receivesAtARateThatIsALittleOff(double factor) {
    drive(115_200 * factor, "0100000101" + "0000011111");
    assertThat(received).containsExactly(0x41, 0xf0);
    assertThat(Diagnosis.faults(board)).isEmpty();
  }

  @Test
  void atHalfTheRateEachBitIsReadTwice() {
    drive(57_600, "0101010101");
    assertThat(received).containsExactly(0x66, 0xe6);
    assertThat(board.serial.framingErrors()).isEqualTo(1);
    assertThat(Diagnosis.faults(board)).singleElement().asString().contains("--baud 57600");
  }

  @Test
  void aGlitchIsNoStartBit() {
    drive(100_000_000, "01");
    assertThat(received).isEmpty();
    assertThat(Diagnosis.faults(board)).isEmpty();
  }
}
