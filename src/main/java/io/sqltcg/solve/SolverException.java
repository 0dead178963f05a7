package io.sqltcg.solve;

/** An external solver is missing, has failed, or cannot take a model. The message is for users. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SolverException(String message) {
    super(message);
  }

  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
