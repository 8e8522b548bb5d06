package ttyboard.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ttyboard.format.text.SafeText;
import ttyboard.grade.Marks;
import ttyboard.script.TestSection;
import ttyboard.tui.term.Cells;

/** The marks for a terminal: a row for each submission, and a numbered column for each test. */
final class MarksTable {
  private static final String GAP = "  ";

  private MarksTable() {}

  /**
   * @param width a reason that would not fit in this many columns goes under its row
   */
  static String of(List<TestSection> tests, List<Marks> all, int width) {
    List<String> header = new ArrayList<>(List.of("submission", "points"));
    StringBuilder legend = new StringBuilder();
    for (int i = 0; i < tests.size(); i++) {
      header.add("T" + (i + 1));
      legend.append(
          "T%d: %s (%s)\n"
              .formatted(
                  i + 1,
                  SafeText.line(tests.get(i).name()),
                  TestSection.format(tests.get(i).points())));
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    all.forEach(marks -> rows.add(cells(tests, marks)));
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> Cells.width(row.get(column))).max().orElse(0))
            .toArray();
    StringBuilder table = new StringBuilder(line(header, widths)).append('\n');
    for (int i = 0; i < all.size(); i++) {
      String row = line(rows.get(i + 1), widths);
      String reason = all.get(i).reason();
      boolean fits = Cells.width(row + GAP + reason) <= width;
      table
          .append(row)
          .append(reason.isEmpty() ? "" : (fits ? GAP : "\n    ") + reason)
          .append('\n');
    }
    return table + "\n" + legend;
  }

  private static List<String> cells(List<TestSection> tests, Marks marks) {
    boolean marked = marks.unmarked() == null;
    List<String> cells = new ArrayList<>();
    cells.add(SafeText.line(marks.submission().name()));
    cells.add(
        (marked ? TestSection.format(marks.points()) : "?")
            + "/"
            + TestSection.format(TestSection.total(tests)));
    for (int i = 0; i < tests.size(); i++) {
      cells.add(
          !marked
              ? "?"
              : marks.results().get(i).failure() != null
                  ? "-"
                  : TestSection.format(tests.get(i).points()));
    }
    return cells;
  }

  /** The name stands on the left of its column, and numbers on the right. */
  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      String padding = " ".repeat(widths[i] - Cells.width(cells.get(i)));
      line.append(i == 0 ? cells.get(i) + padding : GAP + padding + cells.get(i));
    }
    return line.toString();
  }
}
