package ttyboard.format.picture;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;

/** Sorts files as people number them: page2 before Page10, and page before page1. */
final class NaturalOrder implements Comparator<Path> {
  @Override
  public int compare(Path first, Path second) {
    String a = stem(first);
    String b = stem(second);
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int aEnd = endOfDigits(a, i);
      int bEnd = endOfDigits(b, j);
      int order;
      if (aEnd > i && bEnd > j) {
        order =
            new BigInteger(a.substring(i, aEnd)).compareTo(new BigInteger(b.substring(j, bEnd)));
        i = aEnd;
        j = bEnd;
      } else {
        order = Character.toLowerCase(a.charAt(i++)) - Character.toLowerCase(b.charAt(j++));
      }
      if (order != 0) {
        return order;
      }
    }
    int longer = (a.length() - i) - (b.length() - j);
    return longer != 0 ? longer : first.compareTo(second);
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  private static int endOfDigits(String name, int from) {
    int end = from;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
