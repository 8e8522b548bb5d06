package ttyboard.verilog.elab;

/** The types that need no declaration. */
final class BasicTypes {
  static final Type BIT = new Type.Scalar(false, true);
  static final Type INT = Type.vector(32, true);
  static final Type REAL = new Type.Real();
  static final Type VOID = new Type.Nothing();

  private BasicTypes() {}
}
