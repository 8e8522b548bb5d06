package ttyboard.format.text;

import java.util.Collection;
import java.util.Locale;
import ttyboard.format.BadInputException;

/** Finds the word that the user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The word, if it is a known one. Any other is refused with the nearest that is. */
  public static String oneOf(String kind, String word, Collection<String> known) {
    if (!known.contains(word)) {
      throw new BadInputException(unknown(kind, word, known));
    }
    return word;
  }

  /** As {@code unknown design 'shel'; did you mean 'shell'?}. */
  public static String unknown(String kind, String word, Collection<String> known) {
    return "unknown " + kind + " '" + word + "'; did you mean '" + nearest(word, known) + "'?";
  }

  /**
   * The first of the known words that takes the fewest edits. A word's beginning counts as near.
   */
  public static String nearest(String word, Collection<String> known) {
    String typed = word.substring(0, Math.min(word.length(), 64)).toLowerCase(Locale.ROOT);
    String best = "";
    int fewest = Integer.MAX_VALUE;
    for (String candidate : known) {
      int edits = edits(typed, candidate.toLowerCase(Locale.ROOT));
      if (typed.length() >= 3 && candidate.startsWith(typed)) {
        edits = Math.min(edits, 1);
      }
      if (edits < fewest) {
        fewest = edits;
        best = candidate;
      }
    }
    return best;
  }

  /** The end of a sentence that names the nearest known word; empty if none is near. */
  public static String hint(String word, Collection<String> known) {
    String nearest = nearest(word, known);
    int edits =
        edits(brief(word).toLowerCase(Locale.ROOT), brief(nearest).toLowerCase(Locale.ROOT));
    return nearest.isEmpty() || edits > word.length() / 3
        ? ""
        : "; did you mean '" + nearest + "'?";
  }

  /** A word, cut short if it is too long for a message. */
  public static String brief(String word) {
    return word.length() <= 40 ? word : word.substring(0, 37) + "...";
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
