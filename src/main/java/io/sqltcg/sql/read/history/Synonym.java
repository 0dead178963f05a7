package io.sqltcg.sql.read.history;

import io.sqltcg.sql.read.clause.Name;
import io.sqltcg.sql.source.Span;

/** Another name for a table or view. */
public final class Synonym extends Declared {
  private final Name target;

  public Synonym(Span statement, Name target) {
    super(statement);
    this.target = target;
  }

  Name target() {
    return target;
  }
}
