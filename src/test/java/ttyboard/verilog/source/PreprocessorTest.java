package ttyboard.verilog.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreprocessorTest {
  @TempDir Path folder;

  private final Preprocessor preprocessor =
      new Preprocessor(
          Map.of("GIVEN", "7"),
          (name, near) -> Optional.of(near.resolveSibling(name)).filter(Files::exists));

  private List<Token> expand(String text) throws IOException {
    return preprocessor.expand(Files.writeString(folder.resolve("a.v"), text.replace('~', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      value = {
        "`define A 1 // note~`A+`GIVEN | 1 + 7",
        "`define A (x)~`A | ( x )",
        "`define F(a, b = 2) a*b~`F((1,2), {3,4}) `F(`F(5)) | ( 1 , 2 ) * { 3 , 4 } 5 * 2 * 2",
        "`define L a \\~ b~`L c | a b c",
        "`define J(x) x``_q `\"x`\"~`J(n) | n_q \"n\"",
        "`ifdef NO a `ifdef GIVEN b `else c `endif `elsif GIVEN d `else e `endif | d",
        "`undef GIVEN~`ifndef GIVEN a `endif | a",
        "`timescale 1ns / 1ps~`default_nettype none~(* keep *) a @(*) | a @ ( * )",
        "8 'h f_f 4'd1?a:b 1.5e-3 '0 | 8'hf_f 4'd1 ? a : b 1.5e-3 '0",
        "\"a // \\\" b\" /* c */ d | \"a // \\\" b\" d"
      })
  void expands(String text, String expected) throws IOException {
    assertThat(
            expand(text).stream()
                .filter(token -> token.kind() != Token.Kind.NET_TYPE)
                .filter(token -> token.kind() != Token.Kind.TIME_SCALE)
                .map(Token::text)
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "`define A `A `A~`A | 2 | without end",
        "~`include \"a.v\" | 2 | without end",
        "~~`include \"gone.vh\" | 3 | cannot find the included file gone.vh",
        "`ifdef A~x | 2 | no `endif",
        "a /* b~ | 1 | no closing"
      })
  void faultsHaveAPlace(String text, int line, String cause) throws IOException {
    Token fault =
        expand(text).stream()
            .filter(token -> token.kind() == Token.Kind.ERROR)
            .findFirst()
            .orElseThrow();
    assertThat(fault.line()).isEqualTo(line);
    assertThat(fault.text()).contains(cause);
  }

  @Test
  void includedTokensKeepTheirOwnPlace() throws IOException {
    Path header = Files.writeString(folder.resolve("b.vh"), "\n\nx");
    assertThat(expand("`include \"b.vh\"~y"))
        .map(Token::place)
        .containsExactly(header + ":3", folder.resolve("a.v") + ":2");
  }
}
