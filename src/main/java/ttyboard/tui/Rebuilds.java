package ttyboard.tui;

import ttyboard.signal.Design;

/** Hears, on any thread, of a design that is being built again because its source was saved. */
public interface Rebuilds {
  void progress(String state);

  void rebuilt(Design design);

  void failed(String errors);
}
