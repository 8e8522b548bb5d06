package ttyboard.verilog.source;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a memory of a ROM that is written out as logic. Scripts turn a picture into tens of
 * thousands of lines, which Vivado puts in block RAM and Verilator would compile for many minutes:
 *
 * <pre>
 * case (address) 0: data = 12'h00f; ... endcase
 * if (address &gt;= 16'd2 &amp;&amp; address &lt; 16'd6) data = 12'h00f; ...
 * </pre>
 */
public final class Tables {
  /**
   * The addresses {@code first} to {@code last} give {@code value}.
   *
   * @param write the variable and the operator
   * @param end the index after the row
   */
  private record Row(
      String subject, int first, int last, String write, BigInteger value, int end) {}

  private static final int MIN_ROWS = 256;
  private static final int MAX_ADDRESS_BITS = 21;
  private static final Pattern UNSIGNED = Pattern.compile("\\d{1,9}|\\d{1,4}'h[0-9a-f]+");
  private static final Pattern CONDITION =
      Pattern.compile("(\\w+|\\{[\\w,]+})(?:==([\\w']+)|>=([\\w']+)&&\\1<(=?)([\\w']+))");

  private final List<Token> tokens;
  private final UnaryOperator<String> store;
  private final List<Token> result = new ArrayList<>();
  private final StringBuilder declarations = new StringBuilder();

  private Tables(List<Token> tokens, UnaryOperator<String> store) {
    this.tokens = tokens;
    this.store = store;
  }

  /**
   * @param unit with its numbers in hex, as {@link Dialect} leaves them
   * @param store keeps text for {@code $readmemh}, and gives the name to read it by
   */
  public static Unit asMemories(Unit unit, UnaryOperator<String> store) {
    Tables tables = new Tables(unit.tokens(), store);
    int last = unit.tokens().size() - 1;
    int at = 0;
    while (at < last) {
      int end = unit.tokens().get(at).is("case") ? tables.caseTable(at) : tables.ifTable(at);
      if (end == at) {
        tables.result.add(unit.tokens().get(end++));
      }
      at = end;
    }
    Token end = unit.tokens().get(last);
    tables.result.addAll(Tokens.of(tables.declarations.toString(), end));
    tables.result.add(end);
    return tables.declarations.isEmpty() ? unit : unit.with(tables.result);
  }

  /** What is left of the case, such as its default, takes the addresses that have no row. */
  private int caseTable(int start) {
    int body = Tokens.close(tokens, start + 1) + 1;
    List<Row> rows = new ArrayList<>();
    int at = body;
    while (Tokens.is(tokens, at + 1, ":")) {
      int address = address(tokens.get(at).text());
      Row row = row("", address, address, at + 2, rows);
      if (row == null) {
        break;
      }
      rows.add(row);
      at = row.end;
    }
    if (rows.size() < MIN_ROWS) {
      return start;
    }
    String[] label = tokens.get(body).text().split("'");
    String zero = label.length == 1 ? "0" : label[0] + "'h0";
    String subject = Tokens.spaced(tokens.subList(start + 1, body));
    Collections.reverse(rows);
    emit(lookUp("{" + subject + "| " + zero + "}", rows) + " else case " + subject, start);
    if (Tokens.is(tokens, at, "endcase")) {
      emit("default: ;", start);
    }
    return at;
  }

  private int ifTable(int start) {
    if (!tokens.get(start).is("if")
        || !Tokens.is(tokens, start - 1, "begin") && !Tokens.is(tokens, start - 1, ";")) {
      return start;
    }
    List<Row> rows = new ArrayList<>();
    int at = start;
    while (Tokens.is(tokens, at, "if")) {
      String condition =
          Tokens.text(Tokens.inside(tokens, at + 1)).replace("(", "").replace(")", "");
      Matcher parts = CONDITION.matcher(condition);
      if (!parts.matches()) {
        break;
      }
      int first = address(parts.group(parts.group(2) != null ? 2 : 3));
      int last =
          parts.group(2) != null ? first : address(parts.group(5)) + parts.group(4).length() - 1;
      Row row = row(parts.group(1), first, last, Tokens.close(tokens, at + 1) + 1, rows);
      if (row == null || Tokens.is(tokens, row.end, "else")) {
        break;
      }
      rows.add(row);
      at = row.end;
    }
    if (rows.size() < MIN_ROWS) {
      return start;
    }
    emit(lookUp(rows.get(0).subject, rows), start);
    return at;
  }

  /** Reads {@code name = number;}, perhaps in a block, if it is like the rows before it. */
  private @Nullable Row row(String subject, int first, int last, int start, List<Row> before) {
    boolean block = Tokens.is(tokens, start, "begin");
    int at = block ? start + 1 : start;
    boolean fits =
        first >= 0
            && last >= first
            && Tokens.is(tokens, at + 3, ";")
            && (!block || Tokens.is(tokens, at + 4, "end"))
            && tokens.get(at).isName()
            && (tokens.get(at + 1).is("=") || tokens.get(at + 1).is("<="))
            && UNSIGNED.matcher(tokens.get(at + 2).text()).matches()
            && !List.of(subject.split("\\W")).contains(tokens.get(at).text());
    if (!fits) {
      return null;
    }
    String write = Tokens.spaced(tokens.subList(at, at + 2));
    if (!before.isEmpty()
        && !(before.get(0).write.equals(write) && before.get(0).subject.equals(subject))) {
      return null;
    }
    return new Row(
        subject, first, last, write, number(tokens.get(at + 2).text()), at + (block ? 5 : 4));
  }

  /** A word's top bit says that it has a row. Of two rows for one address, the later wins. */
  private String lookUp(String subject, List<Row> rows) {
    int depth = rows.stream().mapToInt(Row::last).max().orElse(0) + 1;
    int width = Math.max(1, rows.stream().mapToInt(row -> row.value.bitLength()).max().orElse(0));
    String[] words = new String[depth];
    Arrays.fill(words, "0");
    for (Row row : rows) {
      Arrays.fill(words, row.first, row.last + 1, row.value.setBit(width).toString(16));
    }
    String name = "table$" + result.size();
    declarations.append(
        "reg [%d:0] %s [0:%d]; initial $readmemh(\"%s\", %2$s);"
            .formatted(width, name, depth - 1, store.apply(String.join("\n", words) + "\n")));
    return "if ({%1$s} < %2$d && %3$s[%1$s][%4$d]) %5$s %3$s[%1$s][%6$d:0];"
        .formatted(subject, depth, name, width, rows.get(0).write, width - 1);
  }

  private void emit(String verilog, int place) {
    result.addAll(Tokens.of(verilog, tokens.get(place)));
  }

  /** -1 for anything but a small plain number. */
  private static int address(String text) {
    boolean small =
        UNSIGNED.matcher(text).matches() && number(text).bitLength() <= MAX_ADDRESS_BITS;
    return small ? number(text).intValue() : -1;
  }

  private static BigInteger number(String text) {
    int base = text.indexOf('h');
    return new BigInteger(text.substring(base + 1), base < 0 ? 10 : 16);
  }
}
