package io.sqltcg.sql.print;

import io.sqltcg.sql.type.SqlType;
import io.sqltcg.sql.type.SqlType.Kind;
import io.sqltcg.sql.type.SqlType.Trait;
import java.util.ArrayList;
import java.util.List;

/** How values of some types compare, spelt as keys that H2 can compare as they are. */
record Collation(boolean ignoresCase, boolean ignoresSpaces, List<String> labels) {
  static Collation of(SqlType type) {
    return of(List.of(type));
  }

  static Collation of(List<SqlType> types) {
    boolean ignoresCase = false;
    boolean ignoresSpaces = false;
    List<String> labels = List.of();
    for (SqlType type : types) {
      if (type.isTextual()) {
        ignoresCase |= type.has(Trait.CASE_INSENSITIVE);
        ignoresSpaces |= type.has(Trait.IGNORES_TRAILING_SPACES) || type.has(Trait.BLANK_PADDED);
        labels = type.kind() == Kind.ENUM ? type.labels() : labels;
      }
    }
    return new Collation(ignoresCase, ignoresSpaces, labels);
  }

  /** Whether two different strings can be equal. */
  boolean isLoose() {
    return ignoresCase || ignoresSpaces;
  }

  /** Whether H2 orders the values themselves rightly. */
  boolean isNative() {
    return !isLoose() && labels.isEmpty();
  }

  Sql equalityKey(Sql value) {
    Sql trimmed = ignoresSpaces ? Sql.format("RTRIM({0})", value) : value;
    return ignoresCase ? Sql.format("LOWER({0})", trimmed) : trimmed;
  }

  Sql orderKey(Sql value) {
    if (labels.isEmpty()) {
      return equalityKey(value);
    }
    List<Sql> branches = new ArrayList<>();
    for (String label : labels) {
      Sql key = equalityKey(Sql.of(H2Syntax.string(label)));
      branches.add(Sql.format("WHEN {0} THEN " + branches.size(), key));
    }
    return Sql.format("CASE {0} {1} END", equalityKey(value), Sql.join(" ", branches));
  }
}
