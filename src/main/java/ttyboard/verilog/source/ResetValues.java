package ttyboard.verilog.source;

import java.util.List;
import ttyboard.verilog.source.ClockedBlock.Assignment;
import ttyboard.verilog.source.Token.Kind;

/**
 * Starts a register that has no initial value at its reset value. Vivado often does so, since a
 * flip-flop with a set input powers up as 1, and some designs rely on it without knowing.
 */
public final class ResetValues {
  private ResetValues() {}

  public static Unit asInitial(Unit unit) {
    List<Token> tokens = unit.tokens();
    List<ClockedBlock> blocks = ClockedBlock.in(tokens);
    Edits edits = new Edits(tokens);
    for (ClockedBlock block : blocks) {
      List<Token> condition = Synthesis.firstCondition(tokens, block.start() - 1);
      if (Resets.isResetName(Level.of(condition).signal())) {
        int end = block.start();
        while (end < block.end() && !tokens.get(end).is("else")) {
          end++;
        }
        for (Assignment write : block.assignments()) {
          if (write.semicolon() < end
              && isConstant(unit, write)
              && isUnset(tokens, blocks, write)) {
            String value = Tokens.spaced(tokens.subList(write.operator() + 1, write.semicolon()));
            edits.insert(
                tokens.size() - 1, "initial " + write.targets().get(0) + " = " + value + ";");
          }
        }
      }
    }
    return unit.with(edits.apply());
  }

  private static boolean isConstant(Unit unit, Assignment write) {
    boolean whole = write.operator() == write.start() + 1 && write.targets().size() == 1;
    return whole
        && unit.signal(write.targets().get(0)).isPresent()
        && unit.tokens().subList(write.operator() + 1, write.semicolon()).stream()
            .allMatch(
                token -> token.kind() != Kind.WORD || unit.parameters().containsKey(token.text()));
  }

  /** Whether nothing outside the clocked blocks gives the register a value. */
  private static boolean isUnset(List<Token> tokens, List<ClockedBlock> blocks, Assignment write) {
    for (int at = 0; at < tokens.size(); at++) {
      int index = at;
      if (tokens.get(at).is(write.targets().get(0))
          && (Tokens.is(tokens, at + 1, "=") || Tokens.is(tokens, at + 1, "<="))
          && blocks.stream().noneMatch(block -> index >= block.start() && index < block.end())) {
        return false;
      }
    }
    return true;
  }
}
