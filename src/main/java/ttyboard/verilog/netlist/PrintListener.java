package ttyboard.verilog.netlist;

import java.math.BigInteger;
import java.util.List;
import ttyboard.verilog.rtl.Message;

/** Hears what a running netlist says. */
public interface PrintListener {
  void print(Message message, List<BigInteger> values);

  void stop(boolean success, String reason);
}
