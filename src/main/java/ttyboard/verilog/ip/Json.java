package ttyboard.verilog.ip;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import ttyboard.format.BadInputException;

/** Reads JSON as a flat table from paths such as {@code /a/0/b} to the text of each value. */
final class Json {
  private static final int MAX_DEPTH = 64;

  private final String text;
  private final Path file;
  private final Map<String, String> values = new HashMap<>();
  private int at;

  private Json(String text, Path file) {
    this.text = text;
    this.file = file;
  }

  static Map<String, String> flatten(String text, Path file) {
    Json json = new Json(text, file);
    json.value("", 0);
    return json.values;
  }

  private void value(String path, int depth) {
    char first = peek();
    if (depth > MAX_DEPTH) {
      throw damaged();
    } else if (first == '{' || first == '[') {
      char close = first == '{' ? '}' : ']';
      at++;
      for (int index = 0; peek() != close; index++) {
        if (index > 0) {
          expect(',');
        }
        String key = first == '{' ? string() : Integer.toString(index);
        if (first == '{') {
          expect(':');
        }
        value(path + "/" + key, depth + 1);
      }
      at++;
    } else {
      values.put(path, first == '"' ? string() : bareWord());
    }
  }

  private String bareWord() {
    int start = at;
    while (at < text.length() && ",]} \t\n".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw damaged();
    }
    return text.substring(start, at);
  }

  private String string() {
    expect('"');
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      boolean escaped = c == '\\';
      char plain = escaped ? next() : c;
      if (escaped && plain == 'u') {
        plain = 0;
        for (int i = 0; i < 4; i++) {
          plain = (char) (plain << 4 | Character.digit(next(), 16));
        }
      }
      string.append(plain);
    }
    return string.toString();
  }

  private void expect(char wanted) {
    if (peek() != wanted) {
      throw damaged();
    }
    at++;
  }

  private char peek() {
    char c = next();
    while (Character.isWhitespace(c)) {
      c = next();
    }
    at--;
    return c;
  }

  private char next() {
    if (at == text.length()) {
      throw damaged();
    }
    return text.charAt(at++);
  }

  private BadInputException damaged() {
    int line = 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
    return BadInputException.at(file, line, "is damaged: this is not well-formed JSON");
  }
}
