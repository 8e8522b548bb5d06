package ttyboard.run;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.locks.LockSupport;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.impl.jni.JniNativePty;
import ttyboard.format.BadInputException;

/** A pseudo-terminal that serial programs can open, close and open again. */
final class PtyEnd implements Cable.End {
  private static final long RETRY_NANOS = 20_000_000;

  /** While nobody has the device open, this much is left in it for the next one, as a greeting. */
  private static final int KEPT = 2048;

  /** In retries: a second and a half. */
  private static final int LINGER = 75;

  private final String name;
  private final InputStream in;
  private final OutputStream out;

  /** When the read that is under way counts as blocked, and so as a client; never between reads. */
  private volatile long openFrom = Long.MAX_VALUE;

  private volatile int keptSoFar;

  PtyEnd() {
    try {
      JniNativePty pty = (JniNativePty) NativeTerminals.provider().open(null, new Size(80, 24));
      Attributes raw = pty.getAttr();
      raw.getInputFlags().clear();
      raw.getOutputFlags().clear();
      raw.getLocalFlags().clear();
      raw.setControlChar(Attributes.ControlChar.VMIN, 1);
      raw.setControlChar(Attributes.ControlChar.VTIME, 0);
      pty.setAttr(raw);
      name = pty.getName();
      in = new FileInputStream(pty.getMasterFD());
      out = new FileOutputStream(pty.getMasterFD());
      // With our own end of the device closed, a read fails exactly while no client has it open.
      pty.getSlaveOutput().close();
    } catch (IOException | UnsupportedOperationException e) {
      throw new BadInputException("--serial pty: cannot make a pseudo-terminal: " + e.getMessage());
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read(byte[] buffer) {
    while (true) {
      openFrom = Math.min(openFrom, System.nanoTime() + RETRY_NANOS);
      int count = readIfOpen(buffer);
      openFrom = count > 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
      if (count > 0) {
        return count;
      }
      LockSupport.parkNanos(RETRY_NANOS);
    }
  }

  private int readIfOpen(byte[] buffer) {
    try {
      return in.read(buffer);
    } catch (IOException noClient) {
      return 0;
    }
  }

  private boolean hasClient() {
    return System.nanoTime() >= openFrom;
  }

  @Override
  public boolean wantsRealTime(long now, long limit) {
    return true;
  }

  /** What a client has not read is lost when this end closes, so it gets a moment. */
  @Override
  public int finish() {
    if (!hasClient()) {
      return keptSoFar;
    }
    for (int waited = 0; waited < LINGER && hasClient(); waited++) {
      LockSupport.parkNanos(RETRY_NANOS);
    }
    return 0;
  }

  @Override
  public int write(byte[] bytes) throws IOException {
    boolean client = hasClient();
    int count = client ? bytes.length : Math.min(bytes.length, KEPT - keptSoFar);
    int kept = client ? 0 : keptSoFar + count;
    keptSoFar = kept;
    out.write(bytes, 0, count);
    return bytes.length - count;
  }
}
