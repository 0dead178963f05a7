package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.syntax.Location;
import io.sqltcg.zinc.syntax.ModelException;

/** An operation cannot be done on these values. The evaluator adds the place. */
final class MismatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MismatchException(String reason) {
    super(reason);
  }

  ModelException at(Location location) {
    return new ModelException(location, String.valueOf(getMessage()));
  }
}
