package ttyboard.verilog;

import ttyboard.format.BadInputException;
import ttyboard.format.rom.RomFiles;
import ttyboard.verilog.pins.BoardCatalog;
import ttyboard.verilog.pins.PinFiles;

/** Finds the mistakes in a request's options that no project could make right. */
public final class RequestCheck {
  private RequestCheck() {}

  public static void check(Request request) {
    if (request.board() != null || !request.binds().isEmpty()) {
      BoardCatalog.checkSignals(request.board(), request.binds().values());
    }
    for (String frequencies : request.clocks().values()) {
      if (!frequencies.matches("(?i)( *\\d*\\.?\\d+ *(m|mhz)? *(,|$))+")) {
        throw BadInputException.in(
            "--clock", "'" + frequencies + "' is not a frequency in MHz, such as 25.175");
      }
    }
    new PinFiles(request.xdcs(), true);
    request.coes().values().forEach(RomFiles::read);
  }
}
