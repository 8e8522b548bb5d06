// The model's end of the bridge. ModelProcess.java is the other end, and describes the messages.
#pragma once

#include <cstdint>

int ttyboard_printf(const char* format, ...);
#define VL_PRINTF ttyboard_printf
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#include "verilated.h"

namespace ttyboard {

// The kinds before PRINTED are the words of outputs; see Group.java.
enum Kind : uint32_t { LEDS, CONTROL, COLOR, DIGITS0, DIGITS1, DIGITS2, PRINTED, FINISHED, STOPPED, FAILED };

struct Event {
  uint32_t time;  // picoseconds since the slice began
  uint32_t kind;
  uint32_t value;  // a word of outputs, or the length of a text
};

struct ColorChange {
  uint32_t time, color;
};

// A square wave. A half period is `whole` picoseconds and `part / edges`, so it never drifts.
struct Clock {
  uint64_t next, whole, part, edges, carried;

  void advance() {
    carried += part;
    bool carry = carried >= edges;
    carried -= carry ? edges : 0;
    next += whole + carry;
  }
};

struct Slice {
  uint64_t from, until;   // the model does all that falls in [from, until)
  volatile uint64_t now;  // the watchdog reads it
  uint64_t inputs;
  uint64_t goal;          // how far it may go on, slice by slice, without hearing from the board
  Event *cursor, *full;
  ColorChange *colorCursor, *colorsFull;

  void endNow() { goal = until = now + 1; }

  void addColor(uint32_t color) {
    *colorCursor++ = {uint32_t(now - from), color};
    if (VL_UNLIKELY(colorCursor >= colorsFull)) endNow();
  }

  void add(Kind kind, uint32_t value) {
    *cursor++ = {uint32_t(now - from), kind, value};
    if (VL_UNLIKELY(cursor >= full)) endNow();
  }
};

extern Slice slice;

void start(int argc, char** argv);
Clock clock(int index);

// Sends the slice's events and sets up the next slice, for which it may have to wait.
void exchange();

}  // namespace ttyboard
