package io.sqltcg.solve;

/** A solver is missing, has failed, or cannot take a model. The message is for users. */
public sealed class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SolverException(String message) {
    super(message);
  }

  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The solver cannot be started, whatever the model. */
  public static final class Missing extends SolverException {
    private static final long serialVersionUID = 1L;

    public Missing(String message, Throwable cause) {
      super(message, cause);
    }
  }
}
