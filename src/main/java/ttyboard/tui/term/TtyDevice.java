package ttyboard.tui.term;

import org.jline.nativ.CLibrary;

/**
 * A terminal device's settings and size. They go through JLine's native calls and not through its
 * Attributes, which forget the line's speed and so would give the terminal back at 0 baud.
 */
final class TtyDevice {
  private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

  // From termios.h, on Linux and on the BSDs.
  private static final long ICANON_ECHO_IEXTEN_ISIG = LINUX ? 0x800b : 0x588;
  private static final long IXON_ICRNL_INLCR_ISTRIP = LINUX ? 0x560 : 0x360;
  private static final int VMIN = LINUX ? 6 : 16;
  private static final int VTIME = LINUX ? 5 : 17;
  private static final int TCSANOW = 0;

  private final int descriptor;
  private final CLibrary.Termios original;

  TtyDevice(int descriptor) {
    this.descriptor = descriptor;
    original = settings();
  }

  static boolean isTerminal(int descriptor) {
    return CLibrary.isatty(descriptor) == 1;
  }

  /** Each byte as it comes, with no echo, and with Ctrl+C and Ctrl+Q as ordinary keys. */
  void makeRaw() {
    CLibrary.Termios raw = settings();
    raw.c_lflag &= ~ICANON_ECHO_IEXTEN_ISIG;
    raw.c_iflag &= ~IXON_ICRNL_INLCR_ISTRIP;
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    CLibrary.tcsetattr(descriptor, TCSANOW, raw);
  }

  void restore() {
    CLibrary.tcsetattr(descriptor, TCSANOW, original);
  }

  /** A terminal that gives no size, as on a serial line, is taken to be 80x24. */
  Rect size() {
    CLibrary.WinSize size = window();
    if (size.ws_col <= 0 || size.ws_row <= 0) {
      return new Rect(0, 0, 80, 24);
    }
    return new Rect(0, 0, Math.min(1000, size.ws_col), Math.min(500, size.ws_row));
  }

  /** Empty if the terminal does not say. */
  Rect sizeInPixels() {
    CLibrary.WinSize size = window();
    return new Rect(0, 0, size.ws_xpixel, size.ws_ypixel);
  }

  private CLibrary.WinSize window() {
    CLibrary.WinSize size = new CLibrary.WinSize();
    CLibrary.ioctl(descriptor, CLibrary.TIOCGWINSZ, size);
    return size;
  }

  private CLibrary.Termios settings() {
    CLibrary.Termios settings = new CLibrary.Termios();
    CLibrary.tcgetattr(descriptor, settings);
    return settings;
  }
}
