package io.sqltcg.zinc.core;

/** A model has outgrown the limit on its size. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooLargeException(String limit) {
    super("the model is too large: " + limit);
  }
}
