package ttyboard.design.soc;

import ttyboard.logic.TextRam;

/** The text screen, a word a cell: 12 bits of ink, 12 of paper, and a Latin-1 character below. */
record TextMemory(TextRam ram) implements WordDevice {
  @Override
  public int read(int register) {
    int column = register / 4 % ram.columns();
    int row = register / 4 / ram.columns();
    int character = ram.character(column, row);
    return ram.colorsAt(column, row) << 8 | (character > 0xff ? '?' : character);
  }

  @Override
  public void write(int register, int value, int mask) {
    int cell = WordDevice.merge(read(register), value, mask);
    ram.set(register / 4 % ram.columns(), register / 4 / ram.columns(), cell & 0xff, cell >>> 8);
  }

  @Override
  public boolean quiet(int offset, int size, int value) {
    return true;
  }

  /** {@link Video} clears the screen, with the terminal that writes on it. */
  @Override
  public void reset() {}
}
