package io.sqltcg.sql.bind;

import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.SqlException.Code;
import java.util.Collection;
import java.util.Locale;

/** Errors in the user's query. */
final class Mistakes {
  private Mistakes() {}

  static SqlException misuse(Span span, String reason) {
    return new SqlException(Code.SYNTAX, span, reason);
  }

  static SqlException mismatch(Span span, String reason) {
    return new SqlException(Code.TYPE_MISMATCH, span, reason);
  }

  /** An unknown name, with the closest known one if that is close enough to be a slip. */
  static SqlException unknown(String what, String name, Span span, Collection<String> known) {
    String wanted = name.toLowerCase(Locale.ROOT);
    String hint = "";
    int least = Math.max(1, (wanted.length() + 1) / 3) + 1;
    for (String candidate : known) {
      String lower = candidate.toLowerCase(Locale.ROOT);
      int distance =
          Math.min(
              distance(wanted, lower),
              distance(wanted, lower.substring(lower.lastIndexOf('.') + 1)));
      if (distance < least) {
        least = distance;
        hint = "; did you mean " + candidate + "?";
      }
    }
    return new SqlException(Code.UNKNOWN_NAME, span, "unknown " + what + " " + span.text() + hint);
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
