package ttyboard.tui.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model of a network, in made-up time, under a screen that always has more to send. */
class LinkTest {
  private static final long MS = 1_000_000;

  private final Link link = new Link();

  @ParameterizedTest
  @CsvSource({"32000, 100", "32000, 200", "8000, 50", "1000000, 30", "10000000, 1"})
  void keepsTheLinkBusyAndItsQueueShort(long bytesPerSecond, long roundTrip) {
    Deque<Long> answers = new ArrayDeque<>();
    link.sent(0, 80, false);
    link.answered(roundTrip * MS);
    long free = 0;
    long sent = 0;
    long longestQueue = 0;
    for (long now = roundTrip * MS; now < 20_000 * MS; now += MS) {
      while (!answers.isEmpty() && answers.element() <= now) {
        link.answered(answers.remove());
      }
      int bytes = now % (4 * MS) == 0 ? link.budget(now) : 0;
      if (bytes > 0 && link.sent(now, bytes, true)) {
        longestQueue = now > 3000 * MS ? Math.max(longestQueue, free - now) : 0;
        free = Math.max(free, now) + bytes * 1000 * MS / bytesPerSecond;
        answers.add(free + roundTrip * MS);
        sent += bytes;
      }
    }
    assertThat(longestQueue / MS).isLessThan(150);
    assertThat(sent).isGreaterThan(20 * bytesPerSecond / 2);
  }

  @Test
  void aTerminalThatNeverAnswersIsAskedOnceAndNotPaced() {
    assertThat(link.sent(0, 80, false)).isTrue();
    assertThat(link.sent(MS, 8000, false)).isFalse();
    assertThat(link.budget(2 * MS)).as("room for the first picture").isGreaterThan(8000);
    assertThat(link.budget(1000 * MS)).isGreaterThan(1_000_000);
  }

  @Test
  void aLostAnswerDoesNotFreezeTheScreen() {
    link.sent(0, 80, false);
    link.answered(MS);
    link.sent(2 * MS, 100_000, false);
    assertThat(link.budget(1000 * MS)).isZero();
    assertThat(link.budget(6000 * MS)).isPositive();
  }
}
