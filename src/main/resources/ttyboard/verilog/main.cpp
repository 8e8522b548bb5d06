// The loop that clocks a design. It is compiled in one piece with the design, so that the two are
// optimised together. Two macros are defined before it: FOR_EACH_CLOCK lists the clocks that are in
// use, and INLINING says whether the design is small enough to be copied into the loop.
#include "Vboard.h"
#include "Vboard___024root.h"

// The step alone, without the bookkeeping for threads that Vboard::eval() puts round it.
void Vboard___024root___eval(Vboard___024root* root);

namespace ttyboard {

// In the control word. A device may answer at once when one of these lines moves.
const uint32_t PS2_LINES = 15 << 7;

static uint32_t seen[PRINTED];

static void __attribute__((noinline)) pinsMoved(const Vboard___024root* root) {
  if ((root->out1 ^ seen[CONTROL]) & PS2_LINES) slice.endNow();
  const uint32_t words[] = {root->out0, root->out1, root->out2, root->out3, root->out4, root->out5};
  for (Kind word : {LEDS, CONTROL, DIGITS0, DIGITS1, DIGITS2}) {
    if (words[word] != seen[word]) slice.add(word, seen[word] = words[word]);
  }
}

static inline void step(Vboard___024root* root) {
  Vboard___024root___eval(root);
  if (VL_UNLIKELY((root->out0 ^ seen[LEDS]) | (root->out1 ^ seen[CONTROL]) | (root->out3 ^ seen[DIGITS0]) |
                  (root->out4 ^ seen[DIGITS1]) | (root->out5 ^ seen[DIGITS2]))) {
    pinsMoved(root);
  }
  if (root->out2 != seen[COLOR]) slice.addColor(seen[COLOR] = root->out2);
}

static void __attribute__((noinline)) takeInputs(Vboard___024root* root) {
  root->inputs = slice.inputs;
  for (int level : {1, 0}) {
    root->strobe = level;
    step(root);
  }
}

static void INLINING run(Vboard___024root* root) {
#define DECLARE(n) Clock clock##n = clock(n);
#define EARLIEST(n) time = std::min(time, clock##n.next);
#define TOGGLE(n) if (clock##n.next == time) root->ttyboard_clock_##n ^= 1, clock##n.advance();
  FOR_EACH_CLOCK(DECLARE)
  for (bool first = true;; first = false) {
    exchange();
    if (first || slice.inputs != root->inputs) takeInputs(root);
    for (;;) {
      uint64_t time = UINT64_MAX;
      FOR_EACH_CLOCK(EARLIEST)
      if (time >= slice.until) break;
      slice.now = time;
      FOR_EACH_CLOCK(TOGGLE)
      step(root);
    }
  }
}

}  // namespace ttyboard

int main(int argc, char** argv) {
  using namespace ttyboard;
  start(argc, argv);
  VerilatedContext context;
  context.threads(1);
  context.randSeed(1);
  Vboard board(&context, "");
  board.eval();
  uint32_t outputs[] = {board.out0, board.out1, board.out2, board.out3, board.out4, board.out5};
  for (Kind word : {LEDS, CONTROL, COLOR, DIGITS0, DIGITS1, DIGITS2}) slice.add(word, seen[word] = outputs[word]);
  run(board.rootp);
}
