/* Draws with the mouse. Switches 11..0 are the colour, and the LED matrix shows what is drawn. */
#include "board.h"

enum { ENABLE_REPORTING = 0xf4, DISABLE_REPORTING = 0xf5, ACKNOWLEDGE = 0xfa };

/* The first byte of a packet. The other two are the low bits of the movement right and up. */
enum { LEFT_BUTTON = 0x01, X_NEGATIVE = 0x10, Y_NEGATIVE = 0x20 };

enum { PEN = 6, PAPER = 0x124 };

/* In the monitor's pixels, which are half the size of the frame buffer's. */
static int pen_x, pen_y;

static void command(int code) {
  MOUSE_DATA = code;
  while (MOUSE_STATUS & PS2_SENDING) continue;
  for (int answer = 0; answer >= 0 && answer != ACKNOWLEDGE;) answer = MOUSE_DATA;
}

/* Clears the bits that are not in keep and then flips those in flip, under the pen. */
static void mark(uint16_t keep, uint16_t flip) {
  for (int y = pen_y / 2; y < pen_y / 2 + PEN; y++) {
    for (int x = pen_x / 2; x < pen_x / 2 + PEN; x++) PIXELS[y][x] = (PIXELS[y][x] & keep) ^ flip;
  }
}

static void toggle_pointer(void) { mark(0xfff, 0xfff); }

static int clamp(int value, int most) { return value < 0 ? 0 : value > most ? most : value; }

static void move(const uint8_t packet[3]) {
  int dx = packet[1] - (packet[0] & X_NEGATIVE ? 256 : 0);
  int dy = (packet[0] & Y_NEGATIVE ? 256 : 0) - packet[2];
  int from_x = pen_x, from_y = pen_y;
  toggle_pointer();
  for (int step = 1; step <= 64; step++) {
    pen_x = clamp(from_x + dx * step / 64, 2 * (WIDTH - PEN));
    pen_y = clamp(from_y + dy * step / 64, 2 * (HEIGHT - PEN));
    if (packet[0] & LEFT_BUTTON) {
      mark(0, SWITCHES & 0xfff ? SWITCHES & 0xfff : 0xfc0);
      MATRIX_ROWS[pen_y * 8 / HEIGHT] |= 0x8000 >> pen_x * 8 / WIDTH;
    }
  }
  toggle_pointer();
}

int main(void) {
  use_screen_and_keyboard();
  print("Drag to draw. Any key ends.\n");
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) PIXELS[y][x] = PAPER;
  }
  pen_x = WIDTH;
  pen_y = HEIGHT;
  toggle_pointer();
  VIDEO_MODE = VIDEO_GRAPHICS;

  command(ENABLE_REPORTING);
  enable_source(IRQ_MOUSE);
  enable_input_sources();
  uint8_t packet[3];
  for (int length = 0; poll_char() < 0;) {
    int data = MOUSE_DATA;
    if (data < 0) {
      wait_for_interrupt();
      continue;
    }
    packet[length++] = data;
    if (length == 3) {
      move(packet);
      length = 0;
    }
  }
  command(DISABLE_REPORTING);
  for (int row = 0; row < 16; row++) MATRIX_ROWS[row] = 0;
  VIDEO_MODE = VIDEO_TEXT;
  return 0;
}
