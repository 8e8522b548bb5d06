package ttyboard.bench;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.testing.Await;
import ttyboard.testing.Console;

/**
 * How a design comes up to speed, by the key bar.
 *
 * @param speed its full speed, which is the median of the last half of the watch
 * @param seconds from launch to the start of the first second in which it is near that
 */
record WarmUp(double speed, double seconds) {
  private static final int WATCH_MILLIS = 6000;
  private static final int STEP_MILLIS = 100;
  private static final double NEARLY = 0.8;
  private static final Pattern SPEED = Pattern.compile("(\\d+(?:\\.\\d+)?)×$");

  /**
   * @param launch by {@link System#nanoTime}
   */
  static WarmUp watch(Console console, long launch) throws InterruptedException {
    console.await("×");
    TreeMap<Double, Double> speeds = new TreeMap<>();
    for (int waited = 0; waited < WATCH_MILLIS; waited += STEP_MILLIS) {
      Matcher shown = SPEED.matcher(console.text().strip());
      speeds.put(
          (System.nanoTime() - launch) / 1e9,
          shown.find() ? Double.parseDouble(shown.group(1)) : 0);
      Await.pause(STEP_MILLIS);
    }
    List<Double> late = speeds.values().stream().skip(speeds.size() / 2).sorted().toList();
    double full = late.get(late.size() / 2);
    speeds.values().removeIf(speed -> speed < NEARLY * full);
    // The key bar gives the mean of the second before.
    return new WarmUp(full, speeds.firstKey() - 1);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.2g times real time, near that after %.1f s", speed, seconds);
  }
}
