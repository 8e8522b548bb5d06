package ttyboard.verilog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The tables, Verilog and C++ that are packed in the jar beside this class. */
public final class Bundled {
  private Bundled() {}

  public static String text(String name) {
    try (InputStream in = Objects.requireNonNull(Bundled.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
