package io.sqltcg.search;

/** A view's time is up, or its thread was interrupted. */
final class OutOfTimeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutOfTimeException() {
    super("out of time", null, false, false);
  }
}
