package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.verilog.source.AttributeText;
import ttyboard.verilog.source.Lexer;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;

/** Turns the attributes that change a circuit into the plain Verilog that does the same. */
final class Attributes {
  private static final Pattern INIT_FILE =
      Pattern.compile("(?i)ram_init_file\\s*=\\s*(\"[^\"\\n]*\"|[A-Za-z_]\\w*(?![.\\w]))");
  private static final Pattern DCM_SETTING =
      Pattern.compile("(?i)attribute\\s+(CLK\\w+)\\s+(?:of\\s+)?(\\w+)\\s+(?:is\\s+)?\"?([\\w.]+)");

  /** MemoryFiles reads this name, and gives the words of a {@code .mif} or of Intel HEX. */
  private static final String LOAD =
      """
    initial $readmemh({%1$s, " as ", 32'h30303030 + $bits(%2$s [$low(%2$s )]) / 1000 * 32'h1000000
        + $bits(%2$s [$low(%2$s )]) / 100 %% 10 * 32'h10000 + $bits(%2$s [$low(%2$s )]) / 10 %% 10 * 32'h100
        + $bits(%2$s [$low(%2$s )]) %% 10, "-bit words"}, %2$s );
    """;

  /** By the position of the token of code that each stands before. */
  private final NavigableMap<Integer, List<Token>> pending = new TreeMap<>();

  private final List<Token> code;

  Attributes(List<Token> all) {
    code = new ArrayList<>(all.size());
    for (Token token : all) {
      if (token.kind() == Kind.ATTRIBUTE) {
        pending.computeIfAbsent(code.size(), position -> new ArrayList<>()).add(token);
      } else if (token.isCode()) {
        code.add(token);
      }
    }
  }

  /** The tokens that the grammar is about. */
  List<Token> code() {
    return code;
  }

  /**
   * Loads the arrays that Quartus's {@code ram_init_file} marks. As an attribute it stands before a
   * declaration, and as a comment after a name.
   *
   * @param items what was read from the tokens between two positions
   */
  List<Item> loads(List<Item> items, int start, int end) {
    List<Item> loads = new ArrayList<>();
    if (items.size() != 1 || !(items.get(0) instanceof Item.Variables declared)) {
      return loads;
    }
    pending
        .subMap(start, end)
        .forEach(
            (position, attributes) ->
                attributes.removeIf(
                    attribute -> {
                      Matcher file = INIT_FILE.matcher(attribute.text());
                      List<Token> marked =
                          declared.names().stream()
                              .filter(one -> one.dimensions().size() == 1)
                              .map(DataType.Declarator::name)
                              .filter(
                                  name ->
                                      position == start
                                          ? attribute.text().startsWith("(*")
                                          : code.subList(start, position).contains(name))
                              .toList();
                      if (marked.isEmpty() || !file.find()) {
                        return false;
                      }
                      (position == start
                              ? marked
                              : marked.subList(marked.size() - 1, marked.size()))
                          .forEach(
                              name ->
                                  loads.addAll(
                                      parse(
                                          LOAD.formatted(file.group(1), name.text()), attribute)));
                      return true;
                    }));
    return loads;
  }

  /**
   * Adds XST's settings of a DCM, which may stand anywhere. It warns of each file that marks no
   * array, and of each value that is no constant.
   */
  void finish(List<Item> items, Cursor in, Predicate<String> mayBeConstant) {
    for (Token attribute : pending.values().stream().flatMap(List::stream).toList()) {
      Matcher setting = DCM_SETTING.matcher(attribute.text());
      if (attribute.text().toLowerCase(Locale.ROOT).contains("ram_init_file")) {
        in.lapse(
            attribute,
            "this ram_init_file is ignored; put it before the semicolon of an array of one dimension");
      } else if (!setting.find()) {
        new AttributeText(attribute.text().substring(2))
            .names().stream()
                .filter(mayBeConstant.negate())
                .forEach(
                    name ->
                        in.lapse(
                            attribute,
                            name + " is no constant, so as an attribute's value it needs quotes"));
      } else if (items.stream()
          .anyMatch(
              item ->
                  item instanceof Item.Instance one
                      && one.at().text().startsWith("DCM")
                      && one.name().is(setting.group(2)))) {
        items.addAll(
            parse(
                "defparam %s.%s = \"%s\";"
                    .formatted(setting.group(2), setting.group(1), setting.group(3)),
                attribute));
      }
    }
  }

  private static List<Item> parse(String verilog, Token place) {
    Cursor in =
        new Cursor(
            Lexer.tokens(SourceText.own("attribute", verilog)).stream()
                .map(token -> place.with(token.kind(), token.text()))
                .toList(),
            false);
    List<Item> items = new ArrayList<>();
    new ItemParser(in, new ExpressionParser(in), new Attributes(List.of())).item(items);
    return items;
  }
}
