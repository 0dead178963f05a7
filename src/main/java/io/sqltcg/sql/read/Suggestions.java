package io.sqltcg.sql.read;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the name that a misspelt one was likely meant to be. */
final class Suggestions {
  private Suggestions() {}

  /** An ending for a message, or nothing if no name is close. */
  static String among(List<String> known, String misspelt) {
    String wanted = misspelt.toLowerCase(Locale.ROOT);
    int nearest = Math.max(2, wanted.length() / 3) + 1;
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

  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 1; i <= one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= other.length(); j++) {
        int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[other.length()];
  }
}
