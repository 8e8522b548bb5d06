package ttyboard.board;

import java.util.List;

/**
 * A stretch of waveform that the analyser triggered on. Times inside it count from its start.
 *
 * @param data the byte that it carries, or -1 for a sync period
 * @param fault what is wrong with it, or ""
 */
public record Capture(
    Channel channel,
    long start,
    long span,
    List<Trace> traces,
    List<Mark> marks,
    int data,
    String fault) {

  public enum Channel {
    FROM_KEYBOARD,
    TO_KEYBOARD,
    FROM_MOUSE,
    TO_MOUSE,
    UART_RX,
    UART_TX,
    SYNC
  }

  /** One line: its level at the start, and the times at which it changes. */
  public record Trace(String name, boolean startsHigh, List<Long> edges) {
    public int edgesBefore(long time) {
      return (int) edges.stream().filter(edge -> edge < time).count();
    }

    public boolean highAt(long time) {
      return startsHigh == (edgesBefore(time) % 2 == 0);
    }
  }

  /** The middle of a bit or of a part of the line, and its name. */
  public record Mark(long time, String label) {}
}
