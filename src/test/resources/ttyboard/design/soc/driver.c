/* A UART driver in the manner of teaching kernels for QEMU. It sets a divisor for 38400 baud, and
   enables the transmit interrupt with a handler that never reads IIR. */
#include "board.h"

#define UART(offset) REG8(0x10000000 + (offset))

static const char *volatile next = "";

static void send_next(void) {
  if (*next && (UART_LSR & LSR_EMPTY)) UART_DATA = *next++;
}

static __attribute__((interrupt, aligned(4))) void handler(void) {
  uint32_t source = PLIC_CLAIM;
  send_next();
  PLIC_CLAIM = source;
}

int main(void) {
  UART(3) = 0x80;
  UART(0) = 3;
  UART(1) = 0;
  uint8_t divisor = UART(0);
  UART(3) = 3;
  UART(2) = 7;
  print_decimal(divisor);

  csr_write(mtvec, handler);
  enable_source(IRQ_UART);
  next = " is the divisor, and interrupts sent this line.\n";
  UART_IER = 3;
  csr_set(mstatus, MSTATUS_MIE);
  while (*next) continue;
  print("With nothing left to send, main still runs.\n");
  return 0;
}
