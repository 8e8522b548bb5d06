/* The Mandelbrot set in the frame buffer, in fixed point. */
#include "board.h"

enum { FRACTION = 24, ONE = 1 << FRACTION, STEP = ONE / 100, MOST_STEPS = 64 };

static int32_t multiply(int32_t a, int32_t b) { return (int64_t)a * b >> FRACTION; }

/* How many times z = z * z + c can be done before z is more than 2 from the origin. */
static int escape_time(int32_t cx, int32_t cy) {
  int32_t x = 0, y = 0;
  for (int steps = 0; steps < MOST_STEPS; steps++) {
    int32_t xx = multiply(x, x), yy = multiply(y, y);
    if (xx + yy > 4 * ONE) return steps;
    y = 2 * multiply(x, y) + cy;
    x = xx - yy + cx;
  }
  return MOST_STEPS;
}

int main(void) {
  static const uint16_t colors[] = {0x003, 0x005, 0x017, 0x039, 0x15b, 0x38d, 0x7be, 0xbef,
                                    0xffd, 0xfe9, 0xfc4, 0xfa0, 0xe70, 0xc40, 0x913, 0x504};
  use_screen_and_keyboard();
  print("Any key ends.\n");
  VIDEO_MODE = VIDEO_GRAPHICS;
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      int steps = escape_time((x - 220) * STEP, (y - HEIGHT / 2) * STEP);
      PIXELS[y][x] = steps == MOST_STEPS ? 0x000 : colors[steps % 16];
    }
  }
  get_char();
  VIDEO_MODE = VIDEO_TEXT;
  return 0;
}
