/* Makes every clock count: what it sends and lights depends on exactly when each thing happened. */
#include "board.h"

static volatile uint32_t hash;

static __attribute__((interrupt, aligned(4))) void handler(void) {
  hash = hash * 31 + csr_read(mepc) + csr_read(cycle) + csr_read(instret);
  if (csr_read(mcause) == CAUSE_TIMER) {
    set_alarm(ticks() + 50 + hash % 900);
    return;
  }
  uint32_t source = PLIC_CLAIM;
  hash += source + UART_DATA + KEYBOARD_DATA;
  GPIO_CHANGED = 3;
  VIDEO_FRAME_ENDED = 1;
  PLIC_CLAIM = source;
}

int main(void) {
  use_screen_and_keyboard();
  csr_write(mtvec, handler);
  enable_input_sources();
  enable_source(IRQ_GPIO);
  enable_source(IRQ_VIDEO);
  csr_set(mie, MIE_TIMER);
  csr_set(mstatus, MSTATUS_MIE);
  for (uint32_t sum = 0;;) {
    for (int i = 0; i < 700; i++) sum = sum * 3 + UART_LSR + SWITCHES + MTIME_LOW + hash;
    LEDS = sum;
    if (sum % 5 == 0) wait_for_interrupt();
    if (sum % 3 == 0) UART_DATA = sum >> 8;
  }
}
