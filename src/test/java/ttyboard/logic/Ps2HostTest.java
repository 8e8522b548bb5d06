package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

class Ps2HostTest {
  private static final String A = "0 00111000 01";
  private static final String BREAK = "0 00001111 11";

  private final Scheduler scheduler = new Scheduler();
  private final Ps2Port port = new Ps2Port();
  private final List<Integer> received = new ArrayList<>();
  private final Ps2Host host = new Ps2Host(port, scheduler, received::add);
  private final Ps2Device device = new Ps2Device(port, scheduler, 12_500);

  @ParameterizedTest
  @ValueSource(ints = {10_000, 16_700})
  void readsAtEitherEndOfTheClockRange(int hertz) {
    Ps2Device other = new Ps2Device(port, scheduler, hertz);
    other.sendBits(A);
    other.sendBits(BREAK);
    assertThat(received).containsExactly(0x1c, 0xf0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 00111000 11", "0 00111000 00", "0", "0 0011", "0 00111000 0", "111"})
  void dropsABadOrShortFrameAndReadsTheNext(String damaged) {
    device.sendBits(damaged);
    device.sendBits(BREAK);
    assertThat(received).containsExactly(0xf0);
  }

  @Test
  void inhibitsFor100MicrosecondsAndThenRequestsToSend() {
    List<Long> clockEdges = new ArrayList<>();
    port.clock().onChange(() -> clockEdges.add(scheduler.now()));
    host.send(0xed);
    assertThat(device.receiveBits()).isEqualTo("0 10110111 11");
    assertThat(clockEdges.get(1) - clockEdges.get(0)).isGreaterThanOrEqualTo(100 * Time.US);
    assertThat(received).isEmpty();
  }

  @Test
  void eachByteWaitsForTheAnswerToTheLast() {
    host.send(0xed);
    host.send(0x04);
    device.receiveBits();
    device.pause(5 * Time.MS);
    assertThat(port.clock().high() && port.data().high()).isTrue();
    device.send(0xfa);
    assertThat(device.receiveBits()).isEqualTo("0 00100000 01");
    device.send(0xfa);
    assertThat(host.busy()).isFalse();
    assertThat(received).containsExactly(0xfa, 0xfa);
  }

  @Test
  void sendsAgainWhenAsked() {
    host.send(0xf4);
    device.receiveBits();
    device.send(0xfe);
    assertThat(device.receiveBits()).isEqualTo("0 00101111 01");
  }

  @Test
  void letsAFrameFinishBeforeItSends() {
    scheduler.after(400 * Time.US, () -> host.send(0xf4));
    device.sendBits(A);
    assertThat(received).containsExactly(0x1c);
    assertThat(device.receiveBits()).isEqualTo("0 00101111 01");
  }

  @Test
  void givesUpAndFreesTheLinesWhenNothingIsPluggedIn() {
    host.send(0xf4);
    device.pause(100 * Time.MS);
    assertThat(host.busy()).isFalse();
    device.sendBits(A);
    assertThat(received).containsExactly(0x1c);
  }
}
