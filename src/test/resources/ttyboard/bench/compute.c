/* A compute-bound program with no input: loops, recursion, sorting, tables and an interpreter. */
#include <stdint.h>

#ifndef ROUNDS
#define ROUNDS 1
#endif

static uint32_t seed = 1;

static uint32_t random32(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}

static uint8_t bytes[200000];

static uint32_t sieve(void) {
  uint32_t primes = 0;
  for (uint32_t n = 0; n < sizeof bytes; n++) bytes[n] = n > 1;
  for (uint32_t n = 2; n < sizeof bytes; n++) {
    if (!bytes[n]) continue;
    primes++;
    for (uint32_t m = 2 * n; m < sizeof bytes; m += n) bytes[m] = 0;
  }
  return primes;
}

static uint32_t crc32(void) {
  uint32_t crc = ~0u;
  for (uint32_t i = 0; i < 50000; i++) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

enum { N = 72 };
static uint32_t a[N][N], b[N][N], c[N][N];

static uint32_t multiply(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) a[i][j] = random32(), b[i][j] = random32() % 1000;
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) {
      uint32_t sum = 0;
      for (int k = 0; k < N; k++) sum += a[i][k] * b[k][j];
      c[i][j] = sum;
    }
  return c[seed % N][N / 2];
}

static void quicksort(uint32_t *low, uint32_t *high) {
  if (low >= high) return;
  uint32_t pivot = low[(high - low) / 2], *left = low, *right = high;
  while (left <= right) {
    while (*left < pivot) left++;
    while (*right > pivot) right--;
    if (left <= right) {
      uint32_t swapped = *left;
      *left++ = *right;
      *right-- = swapped;
    }
  }
  quicksort(low, right);
  quicksort(left, high);
}

static uint32_t sort(void) {
  static uint32_t numbers[16000];
  for (int i = 0; i < 16000; i++) numbers[i] = random32();
  quicksort(numbers, numbers + 15999);
  return numbers[8000];
}

static __attribute__((noinline)) uint32_t fibonacci(uint32_t n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static uint32_t machine(void) {
  static uint8_t program[64];
  uint32_t top = 1, other = 2;
  for (int i = 0; i < 64; i++) program[i] = random32() & 7;
  for (int step = 0; step < 150000; step++) {
    switch (program[step & 63]) {
      case 0: top += other; break;
      case 1: top ^= other << 3; break;
      case 2: other = other * 33 + top; break;
      case 3: top = top >> 7 | top << 25; break;
      case 4: other -= step; break;
      case 5: top += top / (other | 1); break;
      case 6: top = ~top; break;
      default: other ^= top >> 11;
    }
  }
  return top;
}

int main(void) {
  uint32_t sum = 0;
  for (int round = 0; round < ROUNDS; round++) {
    sum = sum * 31 + sieve();
    sum = sum * 31 + crc32();
    sum = sum * 31 + multiply();
    sum = sum * 31 + sort();
    sum = sum * 31 + fibonacci(24 + (round & 1));
    sum = sum * 31 + machine();
  }
  volatile uint8_t *uart = (volatile uint8_t *)0x10000000;
  for (int shift = 28; shift >= 0; shift -= 4) *uart = "0123456789abcdef"[sum >> shift & 15];
  *uart = '\n';
  return 0;
}
