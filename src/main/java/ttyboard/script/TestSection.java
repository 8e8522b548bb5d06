package ttyboard.script;

import java.math.BigDecimal;
import java.util.List;

/**
 * A {@code test} line and those that follow it.
 *
 * @param script those lines alone, to be played from power-on
 */
public record TestSection(String name, BigDecimal points, Script script) {
  public static BigDecimal total(List<TestSection> tests) {
    return tests.stream().map(TestSection::points).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public static String format(BigDecimal points) {
    return points.stripTrailingZeros().toPlainString();
  }
}
