package io.sqltcg.cli;

import io.sqltcg.ProgressListener;
import io.sqltcg.ViewResult;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** All that goes to standard error: errors, warnings, and progress on a terminal. */
final class Messages implements ProgressListener {
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";

  /** How much is said. */
  enum Level {
    QUIET,
    NORMAL,
    VERBOSE
  }

  private final PrintWriter err;
  private final Level level;
  private final boolean terminal = isTerminal();
  private final boolean colour = terminal && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  private final long startedAt = System.nanoTime();
  private final Set<String> warned = new HashSet<>();
  private boolean showsProgress;

  Messages(PrintWriter err, Level level) {
    this.err = err;
    this.level = level;
  }

  /** Java cannot tell this of standard error, so the launcher does. */
  private static boolean isTerminal() {
    return Boolean.getBoolean("sqltcg.terminal") && !"dumb".equals(System.getenv("TERM"));
  }

  void error(String place, String message) {
    line(printable(place) + paint(RED, "error:") + " " + printable(message));
  }

  /** Many views may share one warning, which is given once. */
  void warning(String message) {
    if (level != Level.QUIET && warned.add(message)) {
      line(paint(YELLOW, "warning:") + " " + printable(message));
    }
  }

  void note(String message) {
    if (level != Level.QUIET) {
      line(printable(message));
    }
  }

  void detail(String message) {
    if (level == Level.VERBOSE) {
      line(printable(message));
    }
  }

  @Override
  public void finished(ViewResult result, Duration time, int done, int total) {
    result.warnings().forEach(this::warning);
    detail(
        "["
            + done
            + "/"
            + total
            + "] "
            + result.view()
            + ": "
            + result.status().id()
            + " in "
            + time.toMillis()
            + " ms");
    eraseProgress();
    if (terminal
        && level == Level.NORMAL
        && done < total
        && System.nanoTime() - startedAt > PATIENCE.toNanos()) {
      err.print(done + " of " + total + " views");
      showsProgress = true;
    }
    err.flush();
  }

  @Override
  public void crashed(String view, Throwable fault) {
    if (level == Level.VERBOSE) {
      line("while working on " + printable(view) + ":");
      fault.printStackTrace(err);
    }
  }

  private void line(String text) {
    eraseProgress();
    err.println(text);
  }

  private void eraseProgress() {
    if (showsProgress) {
      err.print("\r\033[K");
      showsProgress = false;
    }
  }

  private String paint(String style, String text) {
    return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  /** Messages quote the user's files, whose control characters must not steer a terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
