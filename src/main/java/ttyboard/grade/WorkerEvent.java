package ttyboard.grade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** What a worker tells the command, as one line among whatever Java itself may print. */
record WorkerEvent(Kind kind, String text) {
  enum Kind {
    /** Java has started; from here on the time is the submission's. */
    READY,
    /** The build is over, and the first test begins. */
    BUILT,
    LOG,
    /** The next test has passed. */
    PASSED,
    /** The next test has failed. */
    FAILED,
    /** The submission loses every test that is left. */
    LOST,
    /** No marks can be given, and the submission is not to blame. */
    UNMARKED
  }

  private static final String PREFIX = "ttyboard-event ";

  String line() {
    return PREFIX + kind + " " + URLEncoder.encode(text, UTF_8) + " .\n";
  }

  /** Null for any other line, and for one that the worker's end cut short. */
  static @Nullable WorkerEvent parse(String line) {
    String[] words = line.split(" ", -1);
    if (!line.startsWith(PREFIX) || words.length != 4 || !words[3].equals(".")) {
      return null;
    }
    return new WorkerEvent(Kind.valueOf(words[1]), URLDecoder.decode(words[2], UTF_8));
  }
}
