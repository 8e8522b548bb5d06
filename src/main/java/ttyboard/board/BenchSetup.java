package ttyboard.board;

/**
 * What the user chooses about the desk, whatever the design is.
 *
 * @param bounce whether the contacts of switches and buttons bounce
 */
public record BenchSetup(SerialFormat serial, boolean bounce) {
  public static final BenchSetup DEFAULT = new BenchSetup(SerialFormat.DEFAULT, false);

  public BenchSetup withSerial(SerialFormat format) {
    return new BenchSetup(format, bounce);
  }
}
