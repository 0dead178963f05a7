package io.sqltcg.sql.bind;

import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.SqlException.Code;
import io.sqltcg.sql.source.Suggestions;
import java.util.Collection;

/** Errors in the user's query. */
final class Mistakes {
  private Mistakes() {}

  static SqlException misuse(Span span, String reason) {
    return new SqlException(Code.SYNTAX, span, reason);
  }

  static SqlException mismatch(Span span, String reason) {
    return new SqlException(Code.TYPE_MISMATCH, span, reason);
  }

  /** An unknown name, with the closest known one if that is close enough to be a slip. */
  static SqlException unknown(String what, String name, Span span, Collection<String> known) {
    return new SqlException(
        Code.UNKNOWN_NAME,
        span,
        "unknown " + what + " " + span.text() + Suggestions.among(known, name));
  }
}
