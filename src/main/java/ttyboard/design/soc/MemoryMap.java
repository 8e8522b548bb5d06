package ttyboard.design.soc;

/** Where everything is. The first five are as on QEMU's {@code virt} machine. */
enum MemoryMap {
  RAM(0x8000_0000, 128 << 20),
  UART(0x1000_0000, 8),
  CLINT(0x0200_0000, 0x1_0000),
  PLIC(0x0c00_0000, 0x60_0000),
  FINISHER(0x0010_0000, 0x1000),
  GPIO(0x1100_0000, 0x14),
  DIGITS(0x1100_1000, 0xc),
  MATRIX(0x1100_2000, 0x20),
  KEYBOARD(0x1100_3000, 8),
  MOUSE(0x1100_4000, 8),
  VIDEO(0x1100_5000, 0x14),
  BAUD_RATE(0x1100_6000, 4),
  TEXT(0x1110_0000, 80 * 30 * 4),
  FRAME_BUFFER(0x1120_0000, 320 * 240 * 2);

  final int base;
  final int size;

  MemoryMap(int base, int size) {
    this.base = base;
    this.size = size;
  }
}
