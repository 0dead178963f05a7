package io.sqltcg.sql.source;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a misspelt one was likely meant to be. */
public final class Suggestions {
  private Suggestions() {}

  /** An ending for a message, or nothing if no name is close. */
  public static String among(Collection<String> known, String misspelt) {
    String wanted = misspelt.toLowerCase(Locale.ROOT);
    int nearest = Math.max(1, (wanted.length() + 1) / 3) + 1;
    String ending = "";
    for (String candidate : known) {
      String whole = candidate.toLowerCase(Locale.ROOT);
      int distance =
          Math.min(
              distance(wanted, whole),
              distance(wanted, whole.substring(whole.lastIndexOf('.') + 1)));
      if (distance < nearest) {
        nearest = distance;
        ending = "; did you mean " + candidate + "?";
      }
    }
    return ending;
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours between two words. */
  private static int distance(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
