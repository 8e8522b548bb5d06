package ttyboard.board;

import java.util.ArrayDeque;
import java.util.Deque;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * A three-button PS/2 mouse with three-byte packets. Resolution and scaling are kept and reported
 * but do not change the counts, and there is no wheel.
 */
public final class Mouse implements InputDevice {
  /** In the order of their bits in a packet. */
  public enum Button {
    LEFT,
    RIGHT,
    MIDDLE
  }

  private static final int SCALE_1_1 = 0xe6;
  private static final int SCALE_2_1 = 0xe7;
  private static final int SET_RESOLUTION = 0xe8;
  private static final int STATUS = 0xe9;
  private static final int STREAM_MODE = 0xea;
  private static final int READ_DATA = 0xeb;
  private static final int END_WRAP_MODE = 0xec;
  private static final int WRAP_MODE = 0xee;
  private static final int REMOTE_MODE = 0xf0;
  private static final int IDENTIFY = 0xf2;
  private static final int SET_SAMPLE_RATE = 0xf3;
  private static final int ENABLE = 0xf4;
  private static final int DISABLE = 0xf5;
  private static final int SET_DEFAULTS = 0xf6;
  private static final int RESET = 0xff;

  /** A click lasts long enough for a design that looks once a frame. */
  private static final long CLICK = 40 * Time.MS;

  /** How long a move waits for a host that is still setting the mouse up. */
  private static final long GRACE = 100 * Time.MS;

  /** A movement with y upwards, and the buttons that are down during it. */
  private record Motion(int x, int y, int buttons) {}

  private final Scheduler scheduler;
  private final Ps2Link link;
  private final Runnable whenIdle;
  private final Scheduler.Timer timer;
  private final Deque<Motion> motions = new ArrayDeque<>();
  private int handButtons;
  private Motion counters = new Motion(0, 0, 0);
  private long nextSample;
  private long graceEnd;
  private int awaitedCommand;
  private boolean enabled;
  private boolean remote;
  private boolean wrapped;
  private boolean scaled;
  private int resolution = 2;
  private int sampleRate = 100;

  public Mouse(Ps2Port port, Scheduler scheduler, Runnable whenIdle) {
    this.scheduler = scheduler;
    this.whenIdle = whenIdle;
    timer = scheduler.timer(this::pump);
    link = new Ps2Link(port, scheduler, this::obey, this::pump);
  }

  /** Moves by counts, with y downwards like the screen. A long way takes several packets. */
  public void move(int x, int y) {
    int packets = Math.max(1, (Math.max(Math.abs(x), Math.abs(y)) + 254) / 255);
    for (int i = 0; i < packets; i++) {
      add(new Motion(share(x, i, packets), share(-y, i, packets), handButtons));
    }
  }

  public void set(Button button, boolean down) {
    int mask = 1 << button.ordinal();
    handButtons = down ? handButtons | mask : handButtons & ~mask;
    add(new Motion(0, 0, handButtons));
  }

  @Override
  public boolean idle() {
    return link.idle() && motions.isEmpty();
  }

  @Override
  public long progress() {
    return link.framesSent();
  }

  private static int share(long total, int part, int parts) {
    return (int) (total * (part + 1) / parts - total * part / parts);
  }

  private void add(Motion motion) {
    if (motions.isEmpty()) {
      graceEnd = scheduler.now() + GRACE;
    }
    motions.add(motion);
    pump();
  }

  private void pump() {
    while (link.idle()) {
      if (motions.isEmpty()) {
        whenIdle.run();
        return;
      }
      long due = enabled || remote ? nextSample : graceEnd;
      if (due > scheduler.now()) {
        timer.at(due);
        return;
      }
      sample(motions.remove());
    }
  }

  private void sample(Motion motion) {
    boolean clicked = motion.buttons != counters.buttons;
    nextSample = scheduler.now() + (clicked ? CLICK : Time.SECOND / sampleRate);
    counters = new Motion(counters.x + motion.x, counters.y + motion.y, motion.buttons);
    if (enabled && !remote && !wrapped) {
      link.report(packet());
    }
  }

  /** The counters as a packet, which clears them. */
  private int[] packet() {
    int x = Math.max(-255, Math.min(255, counters.x));
    int y = Math.max(-255, Math.min(255, counters.y));
    int signs = (x < 0 ? 0x10 : 0) | (y < 0 ? 0x20 : 0);
    int overflows = (x != counters.x ? 0x40 : 0) | (y != counters.y ? 0x80 : 0);
    counters = new Motion(0, 0, counters.buttons);
    return new int[] {8 | counters.buttons | signs | overflows, x & 0xff, y & 0xff};
  }

  private void obey(int data) {
    int command = awaitedCommand;
    awaitedCommand = 0;
    link.dropReports();
    if (wrapped && data != END_WRAP_MODE && data != RESET) {
      link.reply(data);
    } else if (command == SET_SAMPLE_RATE && data != RESET) {
      sampleRate = Math.max(10, data);
      link.reply(Ps2Link.ACKNOWLEDGE);
    } else if (command == SET_RESOLUTION && data != RESET) {
      resolution = data & 3;
      link.reply(Ps2Link.ACKNOWLEDGE);
    } else if (data < SCALE_1_1
        || data == 0xed
        || data == 0xef
        || data == 0xf1
        || (data > SET_DEFAULTS && data < RESET)) {
      link.reply(Ps2Link.RESEND);
    } else {
      link.reply(Ps2Link.ACKNOWLEDGE);
      takeCommand(data);
      counters = new Motion(0, 0, counters.buttons);
    }
    link.holdReports(awaitedCommand != 0);
  }

  private void takeCommand(int command) {
    switch (command) {
      case SCALE_1_1, SCALE_2_1 -> scaled = command == SCALE_2_1;
      case STREAM_MODE, REMOTE_MODE -> remote = command == REMOTE_MODE;
      case WRAP_MODE, END_WRAP_MODE -> wrapped = command == WRAP_MODE;
      case ENABLE, DISABLE -> enabled = command == ENABLE;
      case SET_RESOLUTION, SET_SAMPLE_RATE -> awaitedCommand = command;
      case IDENTIFY -> link.reply(0);
      case READ_DATA -> link.reply(packet());
      case STATUS -> link.reply(status(), resolution, sampleRate);
      case RESET -> plug();
      default -> setDefaults();
    }
  }

  private void setDefaults() {
    enabled = false;
    remote = false;
    wrapped = false;
    scaled = false;
    resolution = 2;
    sampleRate = 100;
  }

  /**
   * Starts afresh, as when it is plugged in, and sends the result of its self test and its
   * identity.
   */
  public void plug() {
    setDefaults();
    awaitedCommand = 0;
    link.holdReports(false);
    link.reply(Ps2Link.SELF_TEST_PASSED, 0);
  }

  /** The status byte has the buttons in another order than a packet: left, middle, right. */
  private int status() {
    int buttons = counters.buttons;
    int modes = (remote ? 0x40 : 0) | (enabled ? 0x20 : 0) | (scaled ? 0x10 : 0);
    return modes | (buttons & 1) << 2 | buttons >> 1 & 2 | buttons >> 1 & 1;
  }
}
