package io.sqltcg.zinc.syntax;

/** A mistake in a model, or a part of MiniZinc that we lack, at its place. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Location location;
  private final String reason;

  public ModelException(Location location, String reason) {
    super(location + ": " + reason);
    this.location = location;
    this.reason = reason;
  }

  public Location location() {
    return location;
  }

  public String reason() {
    return reason;
  }
}
