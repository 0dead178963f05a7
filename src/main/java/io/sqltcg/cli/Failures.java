package io.sqltcg.cli;

import io.sqltcg.SqltcgException;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import picocli.CommandLine;

/** Turns what stopped a command into one message. */
final class Failures {
  private Failures() {}

  static int report(Exception failure, CommandLine command) {
    Messages messages = new Messages(command.getErr(), Messages.Level.NORMAL);
    if (failure instanceof SqltcgException mistake) {
      messages.error(mistake.place().map(place -> place + ": ").orElse(""), mistake.reason());
      if (mistake.getCause() instanceof SqlException cause) {
        Span span = cause.span();
        command
            .getErr()
            .print(Excerpt.of(span.file().text(), span.start(), span.end(), span.line()));
      }
    } else {
      messages.error("", "internal error: " + failure + "; --verbose shows where");
      if (command.getParseResult().hasMatchedOption("--verbose")) {
        failure.printStackTrace(command.getErr());
      }
    }
    command.getErr().flush();
    return Exit.BAD_INPUT;
  }
}
