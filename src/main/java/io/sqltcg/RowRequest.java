package io.sqltcg;

import java.util.Optional;

/** What a view must return on a generated case. Instances are immutable. */
public final class RowRequest {
  private final Optional<String> condition;
  private final int count;

  private RowRequest(Optional<String> condition, int count) {
    this.condition = condition;
    this.count = count;
  }

  /** At least so many rows. */
  public static RowRequest atLeast(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("the number of rows must be at least 1, not " + rows);
    }
    return new RowRequest(Optional.empty(), rows);
  }

  /** As many rows on which a condition over the view's columns holds. */
  public RowRequest where(String sqlCondition) {
    return new RowRequest(Optional.of(sqlCondition), count);
  }

  Optional<String> condition() {
    return condition;
  }

  int count() {
    return count;
  }
}
