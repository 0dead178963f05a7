package io.sqltcg.sql.print;

import java.util.List;

/** One key of an ORDER BY in H2's SQL. */
record Ordering(Sql value, boolean descending, boolean nullsFirst) {
  /** The clause for these keys; nothing if there are none. */
  static Sql clause(List<Ordering> keys) {
    List<Sql> parts = keys.stream().map(Ordering::sql).toList();
    return parts.isEmpty() ? Sql.of("") : Sql.format(" ORDER BY {0}", Sql.join(", ", parts));
  }

  Ordering by(Sql other) {
    return new Ordering(other, descending, nullsFirst);
  }

  Ordering reversed() {
    return new Ordering(value, !descending, !nullsFirst);
  }

  private Sql sql() {
    // H2 would take a bare number for a position in the select list.
    boolean number = value.text().chars().noneMatch(Character::isLetter);
    return Sql.format(
        "{0}" + (descending ? " DESC" : "") + (nullsFirst ? " NULLS FIRST" : " NULLS LAST"),
        number ? value.cast("VARCHAR") : value);
  }
}
