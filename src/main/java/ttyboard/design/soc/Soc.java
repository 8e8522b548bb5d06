package ttyboard.design.soc;

import java.util.Set;
import ttyboard.design.BuiltIn;
import ttyboard.format.font.Fonts;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/** The RISC-V computer as a design for the board. {@link Computer} has its block diagram. */
public final class Soc implements Design {
  private static final String SUMMARY = "A RISC-V computer that runs your own programs";

  private static final String MONITOR_HELP =
      """
      An RV32IMAC computer at 100 MHz, with 128 MiB of RAM and every device of the board on its \
      bus. --load takes an ELF, a raw binary, Intel HEX, COE or a dump from RARS. Reset loads the \
      program again.

      Without --load it runs a monitor, which takes commands from the keyboard and the serial \
      line. Numbers are hex.

       r ADDR        read a word
       w ADDR VALUE  write a word
       d ADDR [N]    dump N bytes
       go ADDR       call code
       halt          stop

       hello    prints, in assembly
       primes   computes, in C
       timer    interrupts
       fractal  graphics
       sketch   draw with the mouse

      Try w 11000000 ff, which lights eight LEDs.

      """;

  private static final String OWN_HELP =
      """
      What your program writes to the UART is in the serial pane, and a line that you type there \
      goes to it. This side shows its picture once it turns the video on.

      Reset starts the program again. To load a new build of it, choose soc in the menu.

      """;

  private static final String ADDRESSES =
      """
       80000000 RAM      11001008 digits
       10000000 UART     11002000 matrix
       02000000 CLINT    11003000 keyboard
       0c000000 PLIC     11004000 mouse
       00100000 finisher 11005000 video
       11000000 LEDs     11006000 baud
       11000008 switches 11100000 text
       1100000c buttons  11200000 pixels

      man/soc.md has the whole memory map, and demos/soc has the samples' sources.""";

  private static final Datasheet MONITOR =
      new Datasheet(
              "soc",
              SUMMARY,
              "Type help and press Enter, or try fractal. Ctrl+O opens the menu.",
              MONITOR_HELP + ADDRESSES,
              Datasheet.Focus.KEYBOARD,
              Datasheet.View.TEXT)
          .using(
              Peripheral.MONITOR,
              Peripheral.KEYBOARD,
              Peripheral.SERIAL,
              Peripheral.LEDS,
              Peripheral.SWITCHES,
              Peripheral.BUTTONS);

  /** Most programs that users bring speak through the UART. */
  private static final Datasheet OWN_PROGRAM =
      new Datasheet(
              "soc",
              SUMMARY,
              "Your program is running. Enter sends a line to its UART; F2 moves the focus.",
              OWN_HELP + ADDRESSES,
              Datasheet.Focus.SERIAL,
              Datasheet.View.FIT)
          .using(Peripheral.SERIAL, Peripheral.LEDS, Peripheral.SWITCHES, Peripheral.BUTTONS);

  public static final BuiltIn BUILT_IN =
      new BuiltIn(
          MONITOR,
          Set.of(BuiltIn.Option.LOAD),
          options ->
              new Soc(
                  options.load().isEmpty() ? MONITOR : OWN_PROGRAM, Firmware.load(options.load())));

  private final Datasheet datasheet;
  private final Firmware firmware;

  private Soc(Datasheet datasheet, Firmware firmware) {
    this.datasheet = datasheet;
    this.firmware = firmware;
  }

  @Override
  public Datasheet datasheet() {
    return datasheet;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    new Computer(pins, scheduler, firmware, Fonts.standard());
  }
}
