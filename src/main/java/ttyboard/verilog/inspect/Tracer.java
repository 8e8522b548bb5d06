package ttyboard.verilog.inspect;

import java.util.BitSet;
import java.util.List;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;

/**
 * Follows the running machine with a replica whose outputs are some signals, and tells of their
 * changes.
 */
final class Tracer implements Inspector.Trace, Recording.Follower {
  private final DesignInspector inspector;
  private final Replica replica;
  private final Inspector.Listener listener;

  /** For each output: its signal, and its place among that signal's words. */
  private final int[] signalOf;

  private final int[] wordOf;
  private final long[][] words;

  /** The wide signals of which a word has changed in the instant {@link #pendingAt}. */
  private final BitSet pending = new BitSet();

  private long pendingAt;
  private boolean closed;

  /**
   * @param replica has the 64-bit words of each signal as its outputs
   */
  Tracer(
      DesignInspector inspector, Replica replica, List<Probe> probes, Inspector.Listener listener) {
    this.inspector = inspector;
    this.replica = replica;
    this.listener = listener;
    long[] first = replica.values();
    signalOf = new int[first.length];
    wordOf = new int[first.length];
    words = new long[probes.size()][];
    int output = 0;
    for (int signal = 0; signal < words.length; signal++) {
      words[signal] = new long[(probes.get(signal).width() + Long.SIZE - 1) / Long.SIZE];
      for (int word = 0; word < words[signal].length; word++, output++) {
        signalOf[output] = signal;
        wordOf[output] = word;
        words[signal][word] = first[output];
      }
      listener.changed(signal, Math.max(0, replica.reached() - 1), words[signal]);
    }
    replica.listen(this::changed);
  }

  private void changed(int output, long value) {
    long now = replica.now();
    int signal = signalOf[output];
    if (now != pendingAt && !pending.isEmpty()) {
      tellPending();
    }
    words[signal][wordOf[output]] = value;
    if (words[signal].length == 1) {
      listener.changed(signal, now, words[signal]);
    } else {
      pending.set(signal);
      pendingAt = now;
    }
  }

  private void tellPending() {
    pending.stream().forEach(signal -> listener.changed(signal, pendingAt, words[signal]));
    pending.clear();
  }

  @Override
  public void flush() {
    runUntil(inspector.present());
  }

  @Override
  public long limit(long from, long goal) {
    runUntil(from);
    return goal;
  }

  private void runUntil(long time) {
    if (closed) {
      return;
    }
    replica.runUntil(time);
    if (!pending.isEmpty()) {
      tellPending();
    }
    if (replica.restless()) {
      closed = true;
      inspector.giveUp(replica);
    }
  }

  @Override
  public void close() {
    closed = true;
    replica.listen(Replica.Outputs.IGNORED);
    inspector.unfollow(this);
  }
}
