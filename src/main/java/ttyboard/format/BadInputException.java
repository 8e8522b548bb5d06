package ttyboard.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import ttyboard.format.text.SafeText;

/**
 * Something that the user can put right. The message is all that they see, so it names the file,
 * the place, the cause and, where there is one, the cure. Whoever shows it makes it {@link
 * SafeText}.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  /** As {@code file: cause}. */
  public static BadInputException in(Object file, String cause) {
    return new BadInputException(file + ": " + cause);
  }

  /** As {@code file:line: cause}. */
  public static BadInputException at(Object file, int line, String cause) {
    return in(file + ":" + line, cause);
  }

  /** A failed read or write, in the words that a shell would use. */
  public static BadInputException of(Object file, IOException failure) {
    return worded(file, failure).because(failure);
  }

  /** Keeps what lies behind it, for a caller that must tell one kind of fault from another. */
  public BadInputException because(Throwable cause) {
    initCause(cause);
    return this;
  }

  private static BadInputException worded(Object file, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return in(file, "no such file or folder");
    }
    if (failure instanceof AccessDeniedException) {
      return in(file, "permission denied");
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return in(file, reason == null ? "cannot be read or written" : reason);
  }
}
