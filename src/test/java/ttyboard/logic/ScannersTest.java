package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

class ScannersTest {
  private final Scheduler scheduler = new Scheduler();
  private final Pins pins = new Pins();

  @Test
  void digitsAreLitOneAtATimeFromTheRightAndActiveLow() {
    new DigitScanner(pins, scheduler, 625).show("PAgE0123");
    pins.digitGroups
        .get(0)
        .segments()
        .onChange(() -> assertThat(pins.anodes.value()).isEqualTo(0xff));
    int[] segments = {0x30, 0x24, 0x79, 0x40, 0x06, 0x10, 0x08, 0x0c};
    for (int step = 0; step < 16; step++) {
      scheduler.runUntil((step + 1) * 1600 * Time.US - 1);
      assertThat(pins.anodes.value()).isEqualTo(0xff ^ 1 << step % 8);
      assertThat(pins.digitGroups.get(0).segments().value()).isEqualTo(segments[step % 8]);
      assertThat(pins.digitGroups.get(0).point().high()).isTrue();
    }
  }

  @Test
  void matrixColumnsChangeOnlyWhileNoRowIsOn() {
    new MatrixScanner(pins, scheduler, row -> 0x100 + row);
    pins.matrixColumns.onChange(() -> assertThat(pins.matrixRows.value()).isZero());
    for (int step = 0; step < 32; step++) {
      scheduler.runUntil(step * 500 * Time.US);
      assertThat(pins.matrixRows.value()).isEqualTo(1 << step % 16);
      assertThat(pins.matrixColumns.value()).isEqualTo(0x100 + step % 16);
    }
  }

  @Test
  void aBouncingContactGivesOneEdgeEachWay() {
    List<Long> edges = new ArrayList<>();
    new Debouncer(pins.buttons, 2, scheduler).output().onChange(() -> edges.add(scheduler.now()));
    for (int millisecond : new int[] {0, 1, 2, 4, 5, 50, 51, 53, 100, 105}) {
      scheduler.runUntil(millisecond * Time.MS);
      pins.buttons.set(pins.buttons.value() ^ 4);
    }
    scheduler.runUntil(Time.SECOND);
    assertThat(edges).containsExactly(15 * Time.MS, 63 * Time.MS);
  }
}
