/* A stopwatch that lives in its interrupt handler. The timer counts hundredths of a second, the
   centre button starts and stops it, and a key ends the program. */
#include "board.h"

enum { PERIOD = TICKS_PER_SECOND / 100, POINT = 0x80 };

static uint64_t alarm;
static uint32_t hundredths;
static bool running;
static volatile bool done;

static void show(void) {
  uint32_t decimal = 0;
  for (uint32_t rest = hundredths, shift = 0; rest && shift < 32; rest /= 10, shift += 4) {
    decimal |= rest % 10 << shift;
  }
  DIGITS_HEX = decimal;
  DIGIT_SEGMENTS[2] |= POINT;
  LEDS = 0x8000 >> hundredths / 10 % 16;
}

static void on_timer(void) {
  set_alarm(alarm += PERIOD);
  hundredths += running;
  show();
}

static void on_device(void) {
  uint32_t source = PLIC_CLAIM;
  if (source == IRQ_GPIO) {
    uint32_t changed = GPIO_CHANGED;
    GPIO_CHANGED = changed;
    if (changed & CHANGED_BUTTONS && BUTTONS & BUTTON_CENTER) running = !running;
  } else if (poll_char() >= 0) {
    done = true;
    csr_write(mie, 0);
  }
  PLIC_CLAIM = source;
}

/* The attribute saves every register that is used, and returns with mret. */
static __attribute__((interrupt, aligned(4))) void handler(void) {
  if (csr_read(mcause) == CAUSE_TIMER) {
    on_timer();
  } else {
    on_device();
  }
}

int main(void) {
  use_screen_and_keyboard();
  print("Centre button: stop and go.\nAny key ends.\n");
  hundredths = 0;
  running = true;
  done = false;
  show();

  csr_write(mtvec, handler);
  set_alarm(alarm = ticks() + PERIOD);
  csr_set(mie, MIE_TIMER);
  enable_source(IRQ_GPIO);
  enable_input_sources();

  /* Interrupts are off from the test to the wfi, which wakes all the same. Otherwise the last one
     could come between the two, and the program would sleep for ever. */
  while (!done) {
    wait_for_interrupt();
    csr_set(mstatus, MSTATUS_MIE);
    csr_clear(mstatus, MSTATUS_MIE);
  }

  print_decimal(hundredths * 10);
  print(" ms\n");
  return 0;
}
