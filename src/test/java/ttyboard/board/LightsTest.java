package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import ttyboard.signal.Time;
import ttyboard.testing.WiredDesign;

class LightsTest {
  /** 0 to 7 as the active-low pins have them. */
  private static final int[] NUMERALS = {0x40, 0x79, 0x24, 0x30, 0x19, 0x12, 0x02, 0x78};

  private final Board board = new Board(WiredDesign.DATASHEET, BenchSetup.DEFAULT);

  private void pass(long span) {
    board.runUntil(board.now() + span);
  }

  /** The segments follow the anode after a lag. */
  private void scan(int digits, long dwell, long lag) {
    for (int i = 0; i < digits; i++) {
      board.pins.anodes.set(~(1 << i % 8));
      pass(lag);
      board.pins.digitGroups.get(0).segments().set(NUMERALS[i % 8]);
      board.pins.digitGroups.get(0).point().set(i % 8 != 2);
      pass(dwell - lag);
    }
  }

  @Test
  void aScanReadsAsSteadyDigitsWithAnodeZeroOnTheRight() {
    scan(48, Time.MS, 0);
    assertThat(board.digits.text()).isEqualTo("765432.10");
    assertThat(board.digits.duties()[0]).isCloseTo(1, within(0.008f));
    assertThat(board.digits.duties()[6]).isZero();
  }

  @Test
  void aScanThatIsTooSlowLeavesDigitsDark() {
    scan(16, 10 * Time.MS, 0);
    assertThat(board.digits.text()).isEqualTo("765     ");
  }

  @Test
  void anOverlapGhostsButStillReads() {
    scan(48, Time.MS, 100 * Time.US);
    assertThat(board.digits.text()).isEqualTo("765432.10");
    assertThat(board.digits.duties()[8]).as("segment a of the 1").isCloseTo(0.1f, within(0.008f));
  }

  @Test
  void digitsFadeWhenTheScanStops() {
    scan(48, Time.MS, 0);
    board.pins.anodes.set(0xff);
    pass(3600 * Time.SECOND);
    assertThat(board.digits.text()).isBlank();
  }

  @Test
  void aPulsedLedIsDimAndCountsAsOnUntilThePulsesStop() {
    for (int i = 0; i < 40; i++) {
      board.pins.leds.set(0x8001);
      pass(250 * Time.US);
      board.pins.leds.set(0x8000);
      pass(750 * Time.US - 1);
    }
    assertThat(board.leds.duties()[0]).isCloseTo(0.25f, within(0.01f));
    assertThat(board.leds.duties()[15]).isCloseTo(1, within(0.01f));
    assertThat(board.leds.lit()).isEqualTo(0x8001);
    pass(2 * Time.MS);
    assertThat(board.leds.lit()).isEqualTo(0x8000);
  }

  @Test
  void theMatrixIsReadRowByRow() {
    for (int i = 0; i < 64; i++) {
      board.pins.matrixRows.set(1 << i % 16);
      board.pins.matrixColumns.set(0x8000 >> i % 16);
      pass(500 * Time.US);
    }
    for (int y = 0; y < 16; y++) {
      assertThat(board.matrix.row(y)).isEqualTo(0x8000 >> y);
    }
  }
}
