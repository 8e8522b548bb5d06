/* The registers of the soc design, and the small library in board.c. See man/soc.md. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

#define REG8(address) (*(volatile uint8_t *)(address))
#define REG32(address) (*(volatile uint32_t *)(address))

/* These devices are also on QEMU's virt machine. */

#define UART_DATA REG8(0x10000000)
#define UART_IER REG8(0x10000001)
#define UART_LSR REG8(0x10000005)
enum { IER_RECEIVED = 0x01, LSR_RECEIVED = 0x01, LSR_EMPTY = 0x20 };

#define CLINT_MSIP REG32(0x02000000)
#define MTIMECMP_LOW REG32(0x02004000)
#define MTIMECMP_HIGH REG32(0x02004004)
#define MTIME_LOW REG32(0x0200bff8)
#define MTIME_HIGH REG32(0x0200bffc)
enum { TICKS_PER_SECOND = 10000000 };

#define PLIC_PRIORITY ((volatile uint32_t *)0x0c000000) /* by source; 0 never interrupts */
#define PLIC_ENABLE REG32(0x0c002000)
#define PLIC_THRESHOLD REG32(0x0c200000)
#define PLIC_CLAIM REG32(0x0c200004)
enum { IRQ_UART = 10, IRQ_KEYBOARD = 12, IRQ_MOUSE = 13, IRQ_GPIO = 14, IRQ_VIDEO = 15 };

/* These are the board's own. */

#define BAUD_RATE REG32(0x11006000) /* bits a second on the UART's wires */

#define LEDS REG32(0x11000000)
#define RGB_LEDS REG32(0x11000004)
#define SWITCHES REG32(0x11000008)
#define BUTTONS REG32(0x1100000c)
#define GPIO_CHANGED REG32(0x11000010)
enum { BUTTON_CENTER = 1, BUTTON_UP = 2, BUTTON_LEFT = 4, BUTTON_RIGHT = 8, BUTTON_DOWN = 16 };
enum { CHANGED_SWITCHES = 1, CHANGED_BUTTONS = 2 };

#define DIGIT_SEGMENTS ((volatile uint8_t *)0x11001000) /* point, then gfedcba; 0 is on the right */
#define DIGITS_HEX REG32(0x11001008)
#define MATRIX_ROWS ((volatile uint16_t *)0x11002000) /* bit 15 is on the left */

#define KEYBOARD_DATA (*(volatile int32_t *)0x11003000) /* -1 when no byte is waiting */
#define KEYBOARD_STATUS REG32(0x11003004)
#define MOUSE_DATA (*(volatile int32_t *)0x11004000)
#define MOUSE_STATUS REG32(0x11004004)
enum { PS2_RECEIVED = 1, PS2_SENDING = 2 };

#define VIDEO_MODE REG32(0x11005000)
#define VIDEO_PRINT REG32(0x11005004)
#define VIDEO_CURSOR REG32(0x11005008)
#define VIDEO_FRAMES REG32(0x1100500c)
#define VIDEO_FRAME_ENDED REG32(0x11005010)
enum { VIDEO_OFF, VIDEO_TEXT, VIDEO_GRAPHICS };

enum { COLUMNS = 80, ROWS = 30, WIDTH = 320, HEIGHT = 240 };
#define TEXT ((volatile uint32_t(*)[COLUMNS])0x11100000) /* TEXT[row][column] */
#define CELL(character, ink, paper) ((uint32_t)(ink) << 20 | (paper) << 8 | (uint8_t)(character))
#define PIXELS ((volatile uint16_t(*)[WIDTH])0x11200000) /* PIXELS[y][x] = 0xRGB */

/* The processor's own registers. */

#define csr_read(name) ({ uint32_t v_; __asm__ volatile("csrr %0, " #name : "=r"(v_)); v_; })
#define csr_write(name, value) __asm__ volatile("csrw " #name ", %0" : : "r"(value) : "memory")
#define csr_set(name, bits) __asm__ volatile("csrs " #name ", %0" : : "r"(bits) : "memory")
#define csr_clear(name, bits) __asm__ volatile("csrc " #name ", %0" : : "r"(bits) : "memory")
#define wait_for_interrupt() __asm__ volatile("wfi" : : : "memory")
enum { MSTATUS_MIE = 0x8, MIE_SOFTWARE = 0x8, MIE_TIMER = 0x80, MIE_EXTERNAL = 0x800 };
#define CAUSE_TIMER 0x80000007u
#define CAUSE_EXTERNAL 0x8000000bu

/* The library speaks through the UART alone, so a program runs on QEMU too, until this call adds
   the text screen and the keyboard. */
void use_screen_and_keyboard(void);

void put_char(char c);
void print(const char *text);
void print_hex(uint32_t value, int digits);
void print_decimal(uint32_t value);

/* The next character, or -1 if there is none yet. Enter is '\n', however it was sent. */
int poll_char(void);

/* Like poll_char, but sleeps until there is one. */
int get_char(void);

/* Lets a source of the PLIC end a wfi, and trap if MSTATUS_MIE is set. */
void enable_source(int source);

/* Lets the sources that poll_char reads do so. */
void enable_input_sources(void);

uint64_t ticks(void);

/* Makes the timer interrupt pending from this value of ticks() on. */
void set_alarm(uint64_t when);

/* Stops the computer. 0 is success. Returning from main does the same. */
_Noreturn void halt(int status);

#endif
