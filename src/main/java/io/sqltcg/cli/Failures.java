package io.sqltcg.cli;

import picocli.CommandLine;

/** Turns what stopped a command into one message. */
final class Failures {
  private Failures() {}

  static int report(Exception failure, CommandLine command) {
    command.getErr().println("error: internal error: " + failure);
    return Exit.BAD_INPUT;
  }
}
