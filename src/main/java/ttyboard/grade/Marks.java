package ttyboard.grade;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.SafeText;
import ttyboard.script.TestSection;

/**
 * How one submission did.
 *
 * @param results one for each test, in order; none if it was not marked
 * @param unmarked why it could not be marked, through no fault of its own; or null
 */
public record Marks(Submission submission, List<TestResult> results, @Nullable String unmarked) {
  /**
   * @param failure the place and the cause, perhaps with hints on further lines; null after a pass
   */
  public record TestResult(TestSection test, @Nullable String failure) {
    public BigDecimal points() {
      return failure == null ? test.points() : BigDecimal.ZERO;
    }
  }

  static Marks notMarked(Submission submission, String why) {
    return new Marks(submission, List.of(), why);
  }

  public BigDecimal points() {
    return results.stream().map(TestResult::points).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The first failure in one line that is safe to show, or "". */
  public String reason() {
    if (unmarked != null) {
      return "not marked: " + headline(unmarked);
    }
    return results.stream()
        .map(TestResult::failure)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Marks::headline)
        .orElse("");
  }

  static String headline(String message) {
    return SafeText.line(message.split("\n", 2)[0]);
  }
}
