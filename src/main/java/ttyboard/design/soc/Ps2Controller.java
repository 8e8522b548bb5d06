package ttyboard.design.soc;

import ttyboard.logic.ByteFifo;
import ttyboard.logic.Ps2Host;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/** The raw bytes of one PS/2 socket, both ways. It interrupts while a byte is waiting. */
final class Ps2Controller implements WordDevice {
  private static final int DATA = 0;
  private static final int STATUS = 4;
  private static final int STATUS_READY = 1;
  private static final int STATUS_SENDING = 2;
  private static final int DEPTH = 1 << 16;

  private final ByteFifo received = new ByteFifo(DEPTH);
  private final Ps2Host host;
  private final Wire interrupt;

  Ps2Controller(Ps2Port port, Scheduler scheduler, Wire interrupt) {
    this.interrupt = interrupt;
    host = new Ps2Host(port, scheduler, this::receive);
  }

  @Override
  public void reset() {
    received.clear();
    interrupt.set(false);
  }

  @Override
  public int read(int register) {
    if (register != DATA) {
      return (received.isEmpty() ? 0 : STATUS_READY) | (host.busy() ? STATUS_SENDING : 0);
    }
    int data = received.remove();
    interrupt.set(!received.isEmpty());
    return data;
  }

  @Override
  public boolean steady(int offset) {
    return offset >= STATUS || received.isEmpty();
  }

  @Override
  public void write(int register, int value, int mask) {
    if (register == DATA && (mask & 1) != 0) {
      host.send(value & 0xff);
    }
  }

  private void receive(int data) {
    received.add(data);
    interrupt.set(true);
  }
}
