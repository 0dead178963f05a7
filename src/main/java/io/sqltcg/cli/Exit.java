package io.sqltcg.cli;

/** The exit codes, on which users' scripts depend. */
final class Exit {
  static final int DONE = 0;
  static final int FINDING = 1;
  static final int BAD_INPUT = 2;
  static final int UNDECIDED = 3;

  private Exit() {}
}
