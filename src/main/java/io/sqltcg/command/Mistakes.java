package io.sqltcg.command;

import io.sqltcg.Place;
import io.sqltcg.SqltcgException;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.verify.DatabaseException;
import java.util.function.Supplier;

/** The boundary at which errors in a user's SQL or database become the public exception. */
final class Mistakes {
  private Mistakes() {}

  static <T> T reported(Supplier<T> work) {
    try {
      return work.get();
    } catch (SqlException mistake) {
      throw of(mistake);
    } catch (DatabaseException refusal) {
      throw new SqltcgException(String.valueOf(refusal.getMessage()), null, refusal);
    }
  }

  static SqltcgException of(SqlException mistake) {
    Span span = mistake.span();
    Place place = span.file().name().isEmpty() ? null : Places.of(span);
    return new SqltcgException(mistake.reason(), place, mistake);
  }
}
