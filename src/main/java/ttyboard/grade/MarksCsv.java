package ttyboard.grade;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import ttyboard.format.text.SafeText;
import ttyboard.script.TestSection;

/** The marks for a spreadsheet. A submission that was not marked has empty cells, not zeros. */
public final class MarksCsv {
  private static final List<String> FIXED_COLUMNS = List.of("submission", "points", "of", "reason");

  /** Where a spreadsheet would start a formula. In much of Europe a semicolon ends a cell too. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*[-=+@\uff0d\uff1d\uff0b\uff20])");

  private MarksCsv() {}

  public static String of(List<TestSection> tests, List<Marks> all) {
    List<String> header = new ArrayList<>(FIXED_COLUMNS);
    header.addAll(
        FIXED_COLUMNS.size() - 1, tests.stream().map(test -> column(test.name())).toList());
    StringBuilder csv = new StringBuilder(line(header));
    for (Marks marks : all) {
      boolean marked = marks.unmarked() == null;
      List<String> row = new ArrayList<>();
      row.add(text(marks.submission().name()));
      row.add(marked ? TestSection.format(marks.points()) : "");
      row.add(TestSection.format(TestSection.total(tests)));
      for (int i = 0; i < tests.size(); i++) {
        row.add(marked ? TestSection.format(marks.results().get(i).points()) : "");
      }
      row.add(text(marks.reason()));
      csv.append(line(row));
    }
    return csv.toString();
  }

  private static String line(List<String> cells) {
    return CSVFormat.RFC4180.format(cells.toArray()) + "\r\n";
  }

  private static String column(String test) {
    return FIXED_COLUMNS.contains(test) ? test + " (test)" : text(test);
  }

  private static String text(String cell) {
    return FORMULA.matcher(SafeText.line(cell)).replaceAll("$1'");
  }
}
