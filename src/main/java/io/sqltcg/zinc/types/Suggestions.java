package io.sqltcg.zinc.types;

import io.sqltcg.zinc.syntax.Location;
import io.sqltcg.zinc.syntax.ModelException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Errors about unknown names, with what the writer may have meant. */
final class Suggestions {
  private Suggestions() {}

  static ModelException unknownName(String name, List<String> known, Location location) {
    return new ModelException(location, "unknown name `" + name + "`" + nearest(name, known));
  }

  static ModelException unknownOperation(String name, Namespace namespace, Location location) {
    if (Library.globals().namespace().declaresOperation(name)) {
      return new ModelException(
          location, "`" + name + "` is a global constraint; add `include \"globals.mzn\";`");
    }
    return new ModelException(
        location,
        "the function or predicate `"
            + name
            + "` is neither declared nor among those supported"
            + nearest(name, namespace.operationNames()));
  }

  static String nearest(String name, List<String> known) {
    String best = null;
    int least = 1 + Math.min(3, (name.length() + 1) / 3);
    String wanted = name.toLowerCase(Locale.ROOT);
    for (String candidate : known) {
      if (Math.abs(candidate.length() - name.length()) < least) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best == null ? "" : "; did you mean `" + best + "`?";
  }

  /** The number of insertions, deletions, replacements and swaps between two words. */
  private static int distance(String from, String to) {
    int[] beforeLast = new int[to.length() + 1];
    int[] last = IntStream.rangeClosed(0, to.length()).toArray();
    for (int row = 1; row <= from.length(); row++) {
      int[] edits = new int[to.length() + 1];
      edits[0] = row;
      for (int column = 1; column <= to.length(); column++) {
        int replace = last[column - 1] + (from.charAt(row - 1) == to.charAt(column - 1) ? 0 : 1);
        edits[column] = Math.min(replace, 1 + Math.min(last[column], edits[column - 1]));
        if (row > 1
            && column > 1
            && from.charAt(row - 1) == to.charAt(column - 2)
            && from.charAt(row - 2) == to.charAt(column - 1)) {
          edits[column] = Math.min(edits[column], beforeLast[column - 2] + 1);
        }
      }
      beforeLast = last;
      last = edits;
    }
    return last[to.length()];
  }
}
