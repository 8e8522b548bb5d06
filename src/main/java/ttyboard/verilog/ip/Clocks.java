package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.List;
import ttyboard.signal.Time;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.pins.Wrapper;

/**
 * The clocks that the bridge drives. A clock made by IP comes straight from the bridge, so an *
 * oscillator's pin need not be toggled when nothing else uses it.
 */
public final class Clocks {

  static final double MIN_MHZ = 0.001;
  static final double MAX_MHZ = 1000;

  /** The pins have settled before any clock first rises. */
  private static final long START = 5 * Time.NS;

  private final List<Wave> waves = new ArrayList<>();

  Clocks(List<Long> oscillators) {
    oscillators.forEach(hertz -> waves.add(new Wave(hertz, START)));
  }

  /** The board's oscillators come first, in their order. */
  public List<Wave> waves() {
    return waves;
  }

  /** The name by which any module can reach such a clock. */
  String tap(double megahertz, double degrees) {
    long hertz = Math.round(megahertz * 1e6);
    double turn = (degrees % 360 + 360) % 360 / 360;
    Wave wave = new Wave(hertz, START + Math.round(turn * Time.SECOND / hertz));
    if (!waves.contains(wave)) {
      waves.add(wave);
    }
    return Wrapper.NAME + "." + Wrapper.clock(waves.indexOf(wave));
  }

  /** Adds a lock detector that rises some cycles after the reset has gone, and names its output. */
  static String lock(ModuleWriter model, String clock, String reset) {
    model.line("reg [6:0] settling = 0;");
    model.line("always @(posedge %s) settling <= %s ? 0 : settling + !settling[6];", clock, reset);
    return "settling[6] && !" + reset;
  }
}
