package ttyboard.design.soc;

import org.jspecify.annotations.Nullable;
import ttyboard.format.font.Font;
import ttyboard.logic.BaudGenerator;
import ttyboard.logic.DigitScanner;
import ttyboard.logic.FontRom;
import ttyboard.logic.TextScanout;
import ttyboard.riscv.Cause;
import ttyboard.riscv.Hart;
import ttyboard.riscv.Ram;
import ttyboard.riscv.UnhandledTrap;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;

/**
 * The processor and its devices, wired to each other and to the pins.
 *
 * <pre>
 *  RAM ── hart ◄── CLINT, PLIC ◄── interrupts
 *          │
 *     interconnect ─┬─ UART ──────────────── uartRx, uartTx
 *                   ├─ PS/2, twice ───────── keyboard, mouse
 *                   ├─ GPIO, digits, matrix ─ switches, buttons, lights
 *                   ├─ text, frame buffer ── video ── hsync, vsync, color
 *                   └─ finisher ──────────── debug
 * </pre>
 */
final class Computer {
  private static final int UART_SOURCE = 10;
  private static final int KEYBOARD_SOURCE = 12;
  private static final int MOUSE_SOURCE = 13;
  private static final int GPIO_SOURCE = 14;
  private static final int VIDEO_SOURCE = 15;

  private final Pins pins;
  private final Firmware firmware;
  private final Ram ram = new Ram(MemoryMap.RAM.base, MemoryMap.RAM.size);
  private final Interconnect bus = new Interconnect();
  private final Hart hart = new Hart(ram, bus);
  private final Processor processor;
  private final Uart16550 uart;
  private final Finisher finisher;
  private final Scheduler.Timer drained;

  /** How the program said that it ends. Null with no trap either means that it asked to restart. */
  private @Nullable Halt verdict;

  /** The hart has stopped, and the UART still has bytes to send. */
  private boolean draining;

  Computer(Pins pins, Scheduler scheduler, Firmware firmware, Font font) {
    this.pins = pins;
    this.firmware = firmware;
    processor = new Processor(hart, bus, scheduler, this::stopped);
    drained = scheduler.timer(this::finish);
    finisher = new Finisher(this::halt, hart::stop);
    Plic plic = new Plic(processor.line(Cause.EXTERNAL_INTERRUPT));
    Clint clint =
        new Clint(
            hart::clock,
            scheduler,
            processor.line(Cause.SOFTWARE_INTERRUPT),
            processor.line(Cause.TIMER_INTERRUPT));
    BaudGenerator baud = BaudGenerator.standard();
    uart = new Uart16550(pins, scheduler, baud, plic.source(UART_SOURCE), this::uartProgress);
    plic.onClaim(
        source -> {
          if (source == UART_SOURCE) {
            uart.claimed();
          }
        });
    TextScanout text = new TextScanout(new FontRom(font), VideoMode.VGA);
    FrameBuffer graphics = new FrameBuffer();

    bus.takeTimeFrom(clint::time);
    bus.attach(MemoryMap.UART, uart);
    bus.attach(MemoryMap.BAUD_RATE, new BaudRate(baud));
    bus.attach(MemoryMap.CLINT, clint);
    bus.attach(MemoryMap.PLIC, plic);
    bus.attach(MemoryMap.FINISHER, finisher);
    bus.attach(MemoryMap.GPIO, new Gpio(pins, plic.source(GPIO_SOURCE)));
    bus.attach(MemoryMap.DIGITS, new DigitPort(new DigitScanner(pins, scheduler)));
    bus.attach(MemoryMap.MATRIX, new MatrixPort(pins, scheduler));
    bus.attach(
        MemoryMap.KEYBOARD,
        new Ps2Controller(pins.keyboard, scheduler, plic.source(KEYBOARD_SOURCE)));
    bus.attach(
        MemoryMap.MOUSE, new Ps2Controller(pins.mouse, scheduler, plic.source(MOUSE_SOURCE)));
    bus.attach(
        MemoryMap.VIDEO, new Video(pins, scheduler, text, graphics, plic.source(VIDEO_SOURCE)));
    bus.attach(MemoryMap.TEXT, new TextMemory(text.ram()));
    bus.attach(MemoryMap.FRAME_BUFFER, graphics);

    pins.resetN.onFall(this::holdInReset);
    pins.resetN.onRise(this::boot);
  }

  private void holdInReset() {
    processor.holdInReset();
    draining = false;
    drained.cancel();
    bus.reset();
    pins.debug.halt(null);
  }

  private void boot() {
    verdict = null;
    ram.clear();
    firmware.segments().forEach(segment -> ram.write((int) segment.address(), segment.bytes()));
    firmware.toHost().ifPresent(address -> hart.watch(address, finisher::toHost));
    processor.start(firmware.entry(), MemoryMap.RAM.base + MemoryMap.RAM.size);
    bus.reset();
  }

  private void halt(Halt how) {
    verdict = how;
    hart.stop();
  }

  private void stopped() {
    draining = true;
    uartProgress();
  }

  private void uartProgress() {
    processor.wake();
    if (draining && uart.idle()) {
      draining = false;
      drained.after(0);
    }
  }

  private void finish() {
    UnhandledTrap trap = hart.unhandledTrap();
    if (trap != null) {
      pins.debug.halt(new Halt(false, TrapReport.of(trap)));
    } else if (verdict != null) {
      pins.debug.halt(verdict);
    } else {
      boot();
    }
  }
}
