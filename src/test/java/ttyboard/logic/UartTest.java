package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.signal.Wire;

class UartTest {
  private static final long BIT = 8680 * Time.NS;

  private final Scheduler scheduler = new Scheduler();
  private final Wire line = new Wire(true);
  private final Wire resetN = new Wire(true);
  private final BaudGenerator baud = BaudGenerator.standard();
  private final List<Integer> received = new ArrayList<>();
  private final UartReceiver receiver =
      new UartReceiver(line, resetN, scheduler, baud, received::add);
  private final UartTransmitter transmitter =
      new UartTransmitter(line, resetN, scheduler, baud, 40);

  @ParameterizedTest
  @ValueSource(ints = {96, 100, 104})
  void receivesFromASenderThatIsAFewPercentOff(int percent) {
    drive("0 10000010 1 0 00000000 1 0 11111111 1", BIT * percent / 100);
    assertThat(received).containsExactly(0x41, 0x00, 0xff);
  }

  @Test
  void dropsAGlitchAndAFrameWithoutItsStopBit() {
    List<Long> errors = new ArrayList<>();
    receiver.onFramingError(() -> errors.add(scheduler.now()));
    drive("0111", BIT / 4);
    drive("0 10000010 0 1 0 01000010 1", BIT);
    assertThat(received).containsExactly(0x42);
    assertThat(errors).hasSize(1);
  }

  @Test
  void transmitsBackToBackAt868ClocksABit() {
    List<Long> edges = new ArrayList<>();
    line.onChange(() -> edges.add(scheduler.now()));
    transmitter.send(0x41);
    transmitter.send(0xf0);
    scheduler.runUntil(20 * BIT - 1);
    assertThat(transmitter.idle()).isFalse();
    scheduler.runUntil(20 * BIT);
    assertThat(transmitter.idle()).isTrue();
    assertThat(edges).isEqualTo(Stream.of(0, 1, 2, 7, 8, 9, 10, 15).map(bit -> bit * BIT).toList());
  }

  @Test
  void aFullFifoRefusesAndResetEmptiesIt() {
    assertThat(transmitter.send("x".repeat(41))).isTrue();
    assertThat(transmitter.send('y')).isFalse();
    scheduler.runUntil(25 * BIT);
    resetN.set(false);
    resetN.set(true);
    scheduler.runUntil(Time.SECOND);
    assertThat(received).containsExactly((int) 'x', (int) 'x');
    assertThat(line.high()).isTrue();
  }

  @Property(seed = "868", tries = 30)
  void anyBytesPassAtAnyDivisor(
      @ForAll byte[] bytes, @ForAll @IntRange(min = 2, max = 99_999) int divisor) {
    UartTest link = new UartTest();
    link.baud.divide(divisor);
    for (byte data : bytes) {
      while (!link.transmitter.send(data)) {
        link.scheduler.runUntil(link.scheduler.now() + divisor * 700L * Time.NS);
      }
    }
    link.scheduler.runUntil(link.scheduler.now() + Time.SECOND);
    assertThat(link.received)
        .isEqualTo(IntStream.range(0, bytes.length).mapToObj(i -> bytes[i] & 0xff).toList());
  }

  private void drive(String bits, long bitTime) {
    for (char bit : bits.replace(" ", "").toCharArray()) {
      line.set(bit == '1');
      scheduler.runUntil(scheduler.now() + bitTime);
    }
  }
}
