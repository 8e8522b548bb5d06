package ttyboard.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private final Scheduler scheduler = new Scheduler();
  private final List<String> fired = new ArrayList<>();

  private Scheduler.Timer timer(String name) {
    return scheduler.timer(() -> fired.add(name + scheduler.now()));
  }

  @Test
  void timersFireByTimeAndThenByOrderOfArming() {
    Scheduler.Timer moved = timer("moved");
    Scheduler.Timer cancelled = timer("cancelled");
    moved.at(1);
    timer("b").at(20);
    cancelled.at(15);
    timer("a").at(10);
    moved.at(20);
    timer("late").at(21);
    cancelled.cancel();
    scheduler.runUntil(20);
    assertThat(fired).containsExactly("a10", "b20", "moved20");
  }

  @Test
  void theHorizonIsTheNextTimerOrTheEndOfTheRun() {
    List<Long> horizons = new ArrayList<>();
    scheduler.after(5, () -> horizons.add(scheduler.horizon()));
    scheduler.after(30, () -> horizons.add(scheduler.horizon()));
    scheduler.after(99, () -> {});
    scheduler.runUntil(50);
    assertThat(horizons).containsExactly(30L, 50L);
  }

  @Test
  void anInterruptionFinishesThePresentInstant() {
    scheduler.after(5, scheduler::interrupt);
    timer("same").at(5);
    timer("next").at(6);
    scheduler.runUntil(100);
    assertThat(fired).containsExactly("same5");
    assertThat(scheduler.now()).isEqualTo(5);
  }

  @Property(seed = "1")
  void aClockNeverDrifts(
      @ForAll @LongRange(min = 1_000_000, max = 2_000_000_000) long hertz,
      @ForAll @LongRange(max = 1_000_000_000_000L) long cycles) {
    long exact =
        BigInteger.valueOf(cycles)
            .multiply(BigInteger.TEN.pow(12))
            .divide(BigInteger.valueOf(hertz))
            .longValueExact();
    Clock clock = new Clock(hertz);
    assertThat(clock.time(cycles)).isEqualTo(exact);
    assertThat(clock.cycles(exact)).isEqualTo(cycles);
  }
}
