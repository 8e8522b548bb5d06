/* Works the devices that QEMU's virt machine also has, and prints nothing that depends on timing. */
#include "board.h"

#define UART(offset) REG8(0x10000000 + (offset))
#define PLIC_PENDING REG32(0x0c001000)

static volatile uint32_t causes[8], values[8], count;

static __attribute__((interrupt, aligned(4))) void handler(void) {
  uint32_t cause = csr_read(mcause);
  causes[count] = cause;
  values[count] = csr_read(mtval);
  if (cause == CAUSE_TIMER) {
    set_alarm(~0ull);
  } else if (cause == CAUSE_EXTERNAL) {
    uint32_t source = PLIC_CLAIM;
    values[count] = source << 8 | UART(2);
    UART_IER = 0;
    PLIC_CLAIM = source;
  } else if (cause >> 31) {
    CLINT_MSIP = 0;
  } else {
    csr_write(mepc, csr_read(mepc) + 4);
  }
  count++;
}

/* Never looks at the line status. */
static void blurt(const char *name, uint32_t value) {
  while (*name) UART_DATA = *name++;
  UART_DATA = ' ';
  for (int shift = 28; shift >= 0; shift -= 4) UART_DATA = "0123456789abcdef"[value >> shift & 15];
  UART_DATA = '\n';
}

static void await(uint32_t traps) {
  while (count < traps) {
    wait_for_interrupt();
    csr_set(mstatus, MSTATUS_MIE);
    csr_clear(mstatus, MSTATUS_MIE);
  }
}

int main(void) {
  uint32_t at_reset = UART(1) << 24 | UART(2) << 16 | UART(5) << 8 | UART(6);
  UART(3) = 0x80;
  UART(0) = 1;
  UART(1) = 0;
  uint32_t divisor = UART(1) << 8 | UART(0);
  UART(3) = 3;
  UART(2) = 7;
  UART(7) = 0xa5;
  UART(4) = 0x1b;
  UART_DATA = 'x';
  uint32_t looped = (UART(6) & 0xf0) << 16 | (UART_LSR & 1) << 8;
  looped |= UART_DATA;
  UART(4) = 0;

  csr_write(mtvec, handler);
  __asm__ volatile(".option push\n.option norvc\n"
                   "ecall\n.4byte 0xffffffff\nlw zero, 16(zero)\nsw zero, 32(zero)\n"
                   ".option pop" ::: "memory");
  uint64_t alarm = ticks() + 5000;
  set_alarm(alarm);
  csr_set(mie, MIE_TIMER | MIE_SOFTWARE);
  await(5);
  bool late_enough = ticks() >= alarm;
  CLINT_MSIP = 1;
  await(6);

  PLIC_THRESHOLD = 1;
  enable_source(IRQ_UART);
  UART_IER = 2;
  uint32_t masked = PLIC_PENDING << 16 | csr_read(mip);
  PLIC_THRESHOLD = 0;
  await(7);

  blurt("at reset", at_reset);
  blurt("divisor", divisor);
  blurt("registers", UART(2) << 16 | UART(3) << 8 | UART(7));
  blurt("looped", looped);
  blurt("late enough", late_enough);
  blurt("masked", masked);
  blurt("claim", PLIC_CLAIM);
  for (uint32_t i = 0; i < count; i++) {
    blurt("cause", causes[i]);
    blurt("value", values[i]);
  }
  return 0;
}
