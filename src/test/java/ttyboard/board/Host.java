package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import ttyboard.signal.OpenDrain;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Time;

/** The computer's end of a PS/2 cable, written from the protocol. It checks each frame it reads. */
final class Host {
  final List<Long> frameTimes = new ArrayList<>();

  private final Board board;
  private final Ps2Port port;
  private final OpenDrain.Driver clock;
  private final OpenDrain.Driver data;
  private final List<String> bytes = new ArrayList<>();
  private final StringBuilder bits = new StringBuilder();
  private boolean listening = true;
  private long lastFall;

  Host(Board board, Ps2Port port) {
    this.board = board;
    this.port = port;
    clock = port.clock().driver();
    data = port.data().driver();
    port.clock().onFall(this::read);
  }

  private void read() {
    if (!listening) {
      return;
    }
    if (bits.length() > 0) {
      assertThat(board.now() - lastFall)
          .as("10 to 16.7 kHz")
          .isBetween(60 * Time.US, 100 * Time.US);
    }
    lastFall = board.now();
    if (bits.append(port.data().value()).length() == 11) {
      assertThat(bits).as("start and stop bits").matches("0[01]{9}1");
      assertThat(bits.substring(1, 10).replace("0", "").length()).as("parity").isOdd();
      bytes.add(String.format("%02x", Integer.parseInt(bits.reverse().substring(2, 10), 2)));
      frameTimes.add(board.now());
      bits.setLength(0);
    }
  }

  /** What arrives by the end of this many more milliseconds. */
  String listen(int millis) {
    board.runUntil(board.now() + millis * Time.MS);
    String heard = String.join(" ", bytes);
    bytes.clear();
    return heard;
  }

  void inhibit(long span) {
    listening = false;
    clock.set(false);
    board.runUntil(board.now() + span);
    bits.setLength(0);
    clock.set(true);
    listening = true;
  }

  /** Sends bytes, and gives all that comes back. */
  String command(int... values) {
    List<String> answers = new ArrayList<>();
    for (int value : values) {
      send(value, Integer.bitCount(value) % 2 == 0);
      answers.add(listen(6));
    }
    return String.join(" ", answers);
  }

  void send(int value, boolean parity) {
    listening = false;
    clock.set(false);
    board.runUntil(board.now() + 100 * Time.US);
    data.set(false);
    clock.set(true);
    for (int bit = 0; bit < 10; bit++) {
      awaitClock(false);
      data.set(bit < 8 ? (value >> bit & 1) != 0 : bit == 9 || parity);
      awaitClock(true);
    }
    awaitClock(false);
    assertThat(port.data().high()).as("the acknowledge bit").isFalse();
    awaitClock(true);
    bits.setLength(0);
    listening = true;
  }

  private void awaitClock(boolean level) {
    for (int waited = 0; port.clock().high() != level; waited++) {
      assertThat(waited).as("microseconds without a clock").isLessThan(15_000);
      board.runUntil(board.now() + Time.US);
    }
  }
}
