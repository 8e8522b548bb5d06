package ttyboard.script;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of a script's tests have passed so far, and why the others have not. */
final class TestTally {
  private final List<TestSection> tests;
  private final List<TestSection> passed = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private int begun;

  TestTally(List<TestSection> tests) {
    this.tests = tests;
  }

  boolean begun() {
    return begun > 0;
  }

  void begin() {
    begun++;
  }

  void end(@Nullable String failure) {
    TestSection test = tests.get(begun - 1);
    if (failure == null) {
      passed.add(test);
    } else {
      failures.add("test " + Quoted.text(test.name()) + " failed: " + failure);
    }
  }

  @Nullable String failures() {
    return failures.isEmpty() ? null : String.join("\n", failures) + "\n" + summary();
  }

  /** Empty for a script without tests. */
  String summary() {
    return !begun()
        ? ""
        : "%d of %d tests passed, %s of %s points"
            .formatted(
                passed.size(),
                tests.size(),
                TestSection.format(TestSection.total(passed)),
                TestSection.format(TestSection.total(tests)));
  }
}
