package io.sqltcg;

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
      throw Results.mistake(mistake);
    } catch (DatabaseException refusal) {
      throw new SqltcgException(String.valueOf(refusal.getMessage()), null, refusal);
    }
  }
}
