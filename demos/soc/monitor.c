/* The program that soc runs when it is given none. It takes commands from the UART and the
   keyboard, and answers on the UART and the screen. */
#include "board.h"

/* The Makefile links each sample in, with its main renamed. */
int hello_main(void), primes_main(void), timer_main(void), fractal_main(void), sketch_main(void);

enum { LONGEST_LINE = 72, MOST_ARGUMENTS = 2, CTRL_C = 3, DELETE = 0x7f };

static uint32_t arguments[MOST_ARGUMENTS];
static int argument_count;

static int help(void) {
  print("r ADDR      read    go ADDR  call\n"
        "w ADDR VAL  write   halt     stop\n"
        "d ADDR [N]  dump    (all in hex)\n"
        "hello primes timer fractal sketch\n");
  return 0;
}

static int read(void) {
  print_hex(REG32(arguments[0]), 8);
  print("\n");
  return 0;
}

static int write(void) {
  REG32(arguments[0]) = arguments[1];
  return 0;
}

/* Eight bytes a line fit the serial pane of a small terminal. */
static int dump(void) {
  uint32_t count = argument_count > 1 ? arguments[1] : 32;
  for (uint32_t done = 0; done < count; done++) {
    uint32_t address = arguments[0] + done;
    uint8_t value = REG8(address);
    if (done % 8 == 0) {
      print_hex(address, 8);
      print(":");
    }
    print(" ");
    print_hex(value, 2);
    if (done % 8 == 7 || done + 1 == count) {
      print("\n");
      if (count > 0x1000 && poll_char() >= 0) break;
    }
  }
  return 0;
}

static int go(void) {
  __asm__ volatile("fence.i" : : : "memory");
  print_hex(((uint32_t(*)(void))arguments[0])(), 8);
  print("\n");
  return 0;
}

static int stop(void) { halt(0); }

static const struct command {
  const char *name, *short_name;
  int fewest, most;
  int (*run)(void);
} commands[] = {
    {"help", "?", 0, 0, help},
    {"read", "r", 1, 1, read},
    {"write", "w", 2, 2, write},
    {"dump", "d", 1, 2, dump},
    {"go", "g", 1, 1, go},
    {"halt", "", 0, 0, stop},
    {"hello", "", 0, 0, hello_main},
    {"primes", "", 0, 0, primes_main},
    {"timer", "", 0, 0, timer_main},
    {"fractal", "", 0, 0, fractal_main},
    {"sketch", "", 0, 0, sketch_main},
};

/* Reads a line in lower case. Returns false if it did not fit. */
static bool read_line(char line[LONGEST_LINE + 1]) {
  int length = 0;
  for (int c; (c = get_char()) != '\n';) {
    if (c == CTRL_C) {
      length = 0;
      break;
    }
    if ((c == '\b' || c == DELETE) && length > 0) {
      if (length-- <= LONGEST_LINE) print("\b \b");
    } else if (c >= ' ' && c < DELETE && length++ < LONGEST_LINE) {
      line[length - 1] = c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
      put_char(c);
    }
  }
  print("\n");
  line[length <= LONGEST_LINE ? length : 0] = 0;
  return length <= LONGEST_LINE;
}

/* Cuts the next word off the line. It is empty when there are no more. */
static char *next_word(char **rest) {
  while (**rest == ' ') ++*rest;
  char *word = *rest;
  while (**rest && **rest != ' ') ++*rest;
  if (**rest) *(*rest)++ = 0;
  return word;
}

static bool equal(const char *a, const char *b) {
  while (*a && *a == *b) a++, b++;
  return *a == *b;
}

static bool parse_hex(const char *word, uint32_t *value) {
  if (word[0] == '0' && word[1] == 'x' && word[2]) word += 2;
  for (*value = 0; *word; word++) {
    if (*word == '_') continue;
    bool letter = *word >= 'a' && *word <= 'f';
    if ((!letter && (*word < '0' || *word > '9')) || *value >> 28) return false;
    *value = *value << 4 | (letter ? *word - 'a' + 10 : *word - '0');
  }
  return true;
}

/* Returns what is wrong with the line, or 0. */
static const char *execute(char *line) {
  const char *name = next_word(&line);
  if (!*name) return 0;
  for (unsigned i = 0; i < sizeof commands / sizeof *commands; i++) {
    const struct command *command = &commands[i];
    if (!equal(name, command->name) && !equal(name, command->short_name)) continue;
    argument_count = 0;
    for (const char *word; *(word = next_word(&line)); argument_count++) {
      if (argument_count == command->most) return "too many numbers";
      if (!parse_hex(word, &arguments[argument_count])) return "not 32-bit hex";
    }
    if (argument_count < command->fewest) return "needs a number";
    command->run();
    return 0;
  }
  return "unknown command";
}

/* A trap throws the stack away, so the monitor can go on whatever a command has done to it. */
void trap_entry(void);
__asm__(".text\n.balign 4\ntrap_entry: la sp, __stack_top\ncall on_trap");

static _Noreturn void serve(void) {
  for (;;) {
    /* Take back whatever the last command changed. */
    csr_clear(mstatus, MSTATUS_MIE);
    csr_write(mie, 0);
    csr_write(mtvec, trap_entry);
    PLIC_ENABLE = 0;

    char line[LONGEST_LINE + 1];
    print("> ");
    const char *error = read_line(line) ? execute(line) : "line too long";
    if (error) {
      print(error);
      print("; try help\n");
    }
  }
}

_Noreturn void on_trap(void) {
  enum { FETCH_FAULT = 1, LOAD_FAULT = 5, STORE_FAULT = 7 };
  uint32_t cause = csr_read(mcause);
  if (cause == FETCH_FAULT || cause == LOAD_FAULT || cause == STORE_FAULT) {
    print("nothing at ");
    print_hex(csr_read(mtval), 8);
  } else {
    print("trap ");
    print_hex(cause, 8);
    print(" at ");
    print_hex(csr_read(mepc), 8);
  }
  print("\n");
  serve();
}

int main(void) {
  use_screen_and_keyboard();
  print("RISC-V monitor\nTry help\n");
  serve();
}
