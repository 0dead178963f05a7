package io.sqltcg.cli;

import io.sqltcg.solve.SolverException;
import io.sqltcg.zinc.core.TooLargeException;
import io.sqltcg.zinc.syntax.Location;
import io.sqltcg.zinc.syntax.ModelException;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine;

/** Turns what can go wrong with a model into one message and an exit code. */
final class ModelErrors {
  private static final int WIDEST = 100;

  /** The work of a command, which gives its exit code. */
  interface Job {
    int run() throws IOException;
  }

  private ModelErrors() {}

  static int reporting(PrintWriter errors, Job job) {
    try {
      return job.run();
    } catch (ModelException mistake) {
      errors.println(mistake.location() + ": error: " + mistake.reason());
      errors.print(excerpt(mistake.location()));
    } catch (IOException | SolverException | TooLargeException failure) {
      errors.println("error: " + failure.getMessage());
    }
    errors.flush();
    return CommandLine.ExitCode.USAGE;
  }

  /** The line on which a place starts, cut to a window if it is long, with a marker below. */
  private static String excerpt(Location place) {
    String text = place.source().text();
    if (text.isEmpty()) {
      return "";
    }
    int start = place.start();
    int lineStart = start - place.column() + 1;
    int lineBreak = text.indexOf('\n', start);
    int lineEnd = lineBreak < 0 ? text.length() : lineBreak;
    int from = lineEnd - lineStart > WIDEST ? Math.max(lineStart, start - WIDEST / 2) : lineStart;
    int to = Math.min(lineEnd, from + WIDEST);
    String before = (from > lineStart ? "..." : "") + text.substring(from, start);
    String line = before + text.substring(start, to) + (to < lineEnd ? "..." : "");
    String number = Integer.toString(place.line());
    return " %s | %s%n %s | %s%s%n"
        .formatted(
            number,
            line.replaceAll("\\p{Cntrl}", " ").stripTrailing(),
            " ".repeat(number.length()),
            " ".repeat(before.codePointCount(0, before.length())),
            "^".repeat(Math.max(1, Math.min(place.end(), to) - start)));
  }
}
