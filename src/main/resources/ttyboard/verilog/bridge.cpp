// Everything in the model's process that is the same for all designs, compiled once.
#include "bridge.h"

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <ctime>

namespace ttyboard {

Slice slice;

namespace {

const int EXIT_STUCK = 3;
const double STUCK_SECONDS = 4;
// Picoseconds. The board plays one slice on its own processor while the model works on the next.
const uint64_t SLICE_TIME = 250000000;
const size_t MAX_EVENTS = 1 << 16;
const size_t MAX_TEXT = 1 << 18;

struct Header {
  uint64_t reached;
  uint32_t events, colors;
  uint32_t textBytes;  // with `reached` at its largest, the text names a wanted file
  uint32_t goingOn;
};

// The last step of a slice may go past `full`, and the second half is room for that.
struct {
  Header header;
  Event events[2 * MAX_EVENTS];
} reply;

ColorChange colors[2 * MAX_EVENTS];
std::string text;
char** arguments;
int fromBoard, toBoard, strayOutput;
off_t strayRead;

void send(const void* data, size_t size) {
  for (const char* at = static_cast<const char*>(data); size > 0;) {
    ssize_t done = write(toBoard, at, size);
    if (done < 0 && errno != EINTR) _exit(0);
    if (done > 0) at += done, size -= done;
  }
}

void receive(void* data, size_t size) {
  for (char* at = static_cast<char*>(data); size > 0;) {
    ssize_t done = read(fromBoard, at, size);
    if (done == 0 || (done < 0 && errno != EINTR)) _exit(0);
    if (done > 0) at += done, size -= done;
  }
}

void say(Kind kind, const std::string& words) {
  bool flood = text.size() > 2 * MAX_TEXT || slice.cursor > slice.full + MAX_EVENTS / 2;
  if (kind == PRINTED && flood) return;
  if (slice.cursor > slice.full + MAX_EVENTS - 16) return;
  size_t length = std::min<size_t>(words.size(), UINT16_MAX);
  text.append(words, 0, length);
  slice.add(kind, uint32_t(length));
  if (kind != PRINTED || text.size() > MAX_TEXT) slice.endNow();
}

void report(Kind kind, const char* file, int line, const char* message) {
  say(kind, std::string(file ? file : "") + '\n' + std::to_string(line) + '\n' + message);
}

void flush() {
  char stray[4096];
  for (ssize_t n; (n = pread(strayOutput, stray, sizeof stray, strayRead)) > 0; strayRead += n) {
    say(PRINTED, std::string(stray, n));
  }
  uint32_t count = uint32_t(slice.cursor - reply.events);
  uint32_t changes = uint32_t(slice.colorCursor - colors);
  reply.header = {slice.until, count, changes, uint32_t(text.size()), slice.until < slice.goal};
  send(&reply, sizeof(Header) + count * sizeof(Event));
  send(colors, changes * sizeof(ColorChange));
  send(text.data(), text.size());
  slice.colorCursor = colors;
  text.clear();
  slice.cursor = reply.events;
}

// Ends the process when the board is gone, however it went, or when one step never ends.
void* watchdog(void*) {
  uint64_t time = slice.now;
  std::clock_t since = std::clock();
  for (;;) {
    pollfd board = {fromBoard, 0, 0};
    if (poll(&board, 1, 250) > 0) _exit(0);
    if (slice.now != time) time = slice.now, since = std::clock();
    if (std::clock() - since > STUCK_SECONDS * CLOCKS_PER_SEC) _exit(EXIT_STUCK);
  }
}

// The board finds the file in the project. Its bytes stay for as long as the process does.
FILE* askForFile(const char* name) {
  Header header = {UINT64_MAX, 0, 0, uint32_t(strlen(name)), 0};
  send(&header, sizeof header);
  send(name, header.textBytes);
  int32_t size;
  receive(&size, sizeof size);
  if (size <= 0) return nullptr;
  void* bytes = malloc(size);
  receive(bytes, size);
  return fmemopen(bytes, size, "r");
}

}  // namespace

// The arguments are "write" or "discard", for files, then a frequency and a delay for each clock.
void start(int, char** argv) {
  arguments = argv;
  fromBoard = dup(0);
  toBoard = dup(1);
  fcntl(fromBoard, F_SETFD, FD_CLOEXEC);
  fcntl(toBoard, F_SETFD, FD_CLOEXEC);
#ifdef F_SETPIPE_SZ
  fcntl(toBoard, F_SETPIPE_SZ, 1 << 20);
#endif
  // $fwrite to the standard streams, and what $system prints, must stay out of the messages.
  int nowhere = open("/dev/null", O_RDWR);
  FILE* stray = tmpfile();
  strayOutput = stray ? fileno(stray) : nowhere;
  dup2(nowhere, 0);
  dup2(strayOutput, 1);
  dup2(strayOutput, 2);
  setvbuf(stdout, nullptr, _IONBF, 0);
  // Ctrl+C is for the board to act on, and a crash should leave no core file in the project.
  signal(SIGINT, SIG_IGN);
  rlimit none = {0, 0};
  setrlimit(RLIMIT_CORE, &none);
  slice.cursor = reply.events;
  slice.full = reply.events + MAX_EVENTS;
  slice.colorCursor = colors;
  slice.colorsFull = colors + MAX_EVENTS;
  pthread_t thread;
  pthread_create(&thread, nullptr, watchdog, nullptr);
}

Clock clock(int index) {
  const uint64_t second = 1000000000000;
  uint64_t edges = 2 * strtoull(arguments[2 + 2 * index], nullptr, 10);
  uint64_t delay = strtoull(arguments[3 + 2 * index], nullptr, 10);
  return {delay, second / edges, second % edges, edges, 0};
}

void exchange() {
  flush();
  struct {
    uint64_t from, goal, inputs;
  } order = {slice.until, slice.goal, slice.inputs};
  if (order.from >= order.goal) receive(&order, sizeof order);
  slice.now = slice.from = order.from;
  slice.goal = order.goal;
  slice.until = std::min(order.goal, order.from + SLICE_TIME);
  slice.inputs = order.inputs;
}

}  // namespace ttyboard

// Takes the place of the C library's, for $readmem, $writemem and $fopen.
extern "C" FILE* fopen(const char* name, const char* mode) {
  if (mode[0] == 'r') return ttyboard::askForFile(name);
  bool keep = strcmp(ttyboard::arguments[1], "write") == 0;
  int flags = O_WRONLY | O_CREAT | (mode[0] == 'a' ? O_APPEND : O_TRUNC);
  int file = open(keep ? name : "/dev/null", flags, 0666);
  return file < 0 ? nullptr : fdopen(file, "w");
}

int ttyboard_printf(const char* format, ...) {
  char line[8192];
  va_list values;
  va_start(values, format);
  int length = vsnprintf(line, sizeof line, format, values);
  va_end(values);
  ttyboard::say(ttyboard::PRINTED, line);
  return length;
}

uint64_t vl_time_stamp64() { return ttyboard::slice.now; }

void vl_finish(const char* file, int line, const char*) {
  ttyboard::report(ttyboard::FINISHED, file, line, "");
}

void vl_stop(const char* file, int line, const char*) {
  ttyboard::report(ttyboard::STOPPED, file, line, "");
}

void vl_fatal(const char* file, int line, const char*, const char* message) {
  // Vivado drops the words of a memory file that do not fit.
  if (strstr(message, "address beyond bounds")) return;
  ttyboard::report(ttyboard::FAILED, file, line, message);
  ttyboard::flush();
  _exit(0);
}

void vl_warn(const char* file, int line, const char* where, const char* message) {
  if (strstr(message, "file not found")) vl_fatal(file, line, where, message);
}
