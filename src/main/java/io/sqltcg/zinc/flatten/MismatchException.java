package io.sqltcg.zinc.flatten;

/** An operation cannot be done on these values. The evaluator adds the place. */
final class MismatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MismatchException(String reason) {
    super(reason);
  }
}
