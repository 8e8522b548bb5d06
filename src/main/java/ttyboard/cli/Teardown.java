package ttyboard.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import ttyboard.script.Desk;
import ttyboard.tui.term.Tty;

/** Closes a run's parts in reverse order, also when a signal ends the process. */
final class Teardown implements AutoCloseable {
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);

  void add(@Nullable AutoCloseable part) {
    if (part != null) {
      parts.push(part);
    }
  }

  /**
   * On a signal, asks the run to stop and gives it a moment to finish its files. If the board's
   * thread is stuck in a design, the terminal is restored and the design closed from here.
   */
  void onSignal(Runnable stop, @Nullable Tty tty, Desk desk) {
    Runnable hook =
        () -> {
          stop.run();
          if (!closedWithin(2)) {
            if (tty != null) {
              tty.close();
            }
            desk.close();
            closedWithin(3);
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "teardown"));
  }

  private boolean closedWithin(int seconds) {
    try {
      return closed.await(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Closes every part, and then throws the first failure. */
  @Override
  public void close() {
    RuntimeException first = null;
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        if (first == null) {
          first =
              e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
      }
    }
    closed.countDown();
    if (first != null) {
      throw first;
    }
  }
}
