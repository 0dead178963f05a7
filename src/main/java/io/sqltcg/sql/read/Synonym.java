package io.sqltcg.sql.read;

import io.sqltcg.sql.source.Span;

/** Another name for a table or view. */
final class Synonym extends Declared {
  private final Name target;

  Synonym(Span statement, Name target) {
    super(statement);
    this.target = target;
  }

  Name target() {
    return target;
  }
}
