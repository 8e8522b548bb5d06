/* Counts primes with the sieve of Eratosthenes. It runs on QEMU too. */
#include "board.h"

enum { LIMIT = 1000000 };

int main(void) {
  bool composite[LIMIT] = {false};
  uint32_t count = 0, report = 1000;
  for (uint32_t n = 2; n < LIMIT; n++) {
    if (!composite[n]) {
      count++;
      for (uint32_t multiple = 2 * n; multiple < LIMIT; multiple += n) composite[multiple] = true;
    }
    if (n + 1 == report) {
      print_decimal(count);
      print(" primes below ");
      print_decimal(report);
      print("\n");
      report *= 10;
    }
  }
  return 0;
}
