package ttyboard.verilog.compile;

/**
 * A square wave. Its edges are numbered from 0, and the even ones rise.
 *
 * @param delay the time of edge 0, in picoseconds
 * @param first the edge that it starts with, which rises. Until then it is low
 */
public record Wave(long hertz, long delay, long first) {
  public Wave(long hertz, long delay) {
    this(hertz, delay, 0);
  }
}
