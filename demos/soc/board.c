/* Printing, reading characters, and time. */
#include <stddef.h>

#include "board.h"

static bool on_board;

void use_screen_and_keyboard(void) {
  on_board = true;
  VIDEO_MODE = VIDEO_TEXT;
}

void put_char(char c) {
  if (c == '\n') put_char('\r');
  while (!(UART_LSR & LSR_EMPTY)) continue;
  UART_DATA = c;
  if (on_board) VIDEO_PRINT = c;
}

void print(const char *text) {
  while (*text) put_char(*text++);
}

void print_hex(uint32_t value, int digits) {
  while (digits--) put_char("0123456789abcdef"[value >> 4 * digits & 15]);
}

void print_decimal(uint32_t value) {
  if (value >= 10) print_decimal(value / 10);
  put_char('0' + value % 10);
}

/* The make codes of scan code set 2, and what each key gives without and with Shift. */
static const uint8_t make_codes[] = {
    0x0e, 0x16, 0x1e, 0x26, 0x25, 0x2e, 0x36, 0x3d, 0x3e, 0x46, 0x45, 0x4e, 0x55, 0x66,
    0x0d, 0x15, 0x1d, 0x24, 0x2d, 0x2c, 0x35, 0x3c, 0x43, 0x44, 0x4d, 0x54, 0x5b, 0x5d,
    0x1c, 0x1b, 0x23, 0x2b, 0x34, 0x33, 0x3b, 0x42, 0x4b, 0x4c, 0x52, 0x5a,
    0x1a, 0x22, 0x21, 0x2a, 0x32, 0x31, 0x3a, 0x41, 0x49, 0x4a, 0x29, 0x76};
static const char plain[] = "`1234567890-=\b\tqwertyuiop[]\\asdfghjkl;'\nzxcvbnm,./ \033";
static const char shifted[] = "~!@#$%^&*()_+\b\tQWERTYUIOP{}|ASDFGHJKL:\"\nZXCVBNM<>? \033";

enum { BREAK = 0xf0, LEFT_SHIFT = 0x12, RIGHT_SHIFT = 0x59, CTRL = 0x14 };

static int poll_keyboard(void) {
  static bool released, shift, ctrl;
  for (int code; (code = KEYBOARD_DATA) >= 0;) {
    bool down = !released;
    released = code == BREAK;
    if (code == LEFT_SHIFT || code == RIGHT_SHIFT) shift = down;
    if (code == CTRL) ctrl = down;
    for (size_t key = 0; down && key < sizeof make_codes; key++) {
      if (make_codes[key] != code) continue;
      char c = shift ? shifted[key] : plain[key];
      return ctrl && c >= '@' ? c & 0x1f : c;
    }
  }
  return -1;
}

int poll_char(void) {
  static bool after_return;
  while (UART_LSR & LSR_RECEIVED) {
    int c = UART_DATA;
    bool second_half = after_return && c == '\n';
    after_return = c == '\r';
    if (!second_half) return c == '\r' ? '\n' : c;
  }
  return on_board ? poll_keyboard() : -1;
}

int get_char(void) {
  enable_input_sources();
  int c;
  while ((c = poll_char()) < 0) wait_for_interrupt();
  return c;
}

void enable_source(int source) {
  PLIC_PRIORITY[source] = 1;
  PLIC_ENABLE |= 1u << source;
  csr_set(mie, MIE_EXTERNAL);
}

void enable_input_sources(void) {
  UART_IER = IER_RECEIVED;
  enable_source(IRQ_UART);
  if (on_board) enable_source(IRQ_KEYBOARD);
}

uint64_t ticks(void) {
  uint32_t high, low;
  do {
    high = MTIME_HIGH;
    low = MTIME_LOW;
  } while (high != MTIME_HIGH); /* the low half wrapped between the two reads */
  return (uint64_t)high << 32 | low;
}

void set_alarm(uint64_t when) {
  MTIMECMP_HIGH = ~0u; /* so that the half-written value cannot go off */
  MTIMECMP_LOW = when;
  MTIMECMP_HIGH = when >> 32;
}

/* The compiler calls these two for itself, to clear and copy arrays and structures. */

void *memset(void *to, int value, size_t size) {
  for (size_t i = 0; i < size; i++) ((char *)to)[i] = value;
  return to;
}

void *memcpy(void *to, const void *from, size_t size) {
  for (size_t i = 0; i < size; i++) ((char *)to)[i] = ((const char *)from)[i];
  return to;
}
