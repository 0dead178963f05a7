package io.sqltcg.fuzz;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.read.SchemaReader;
import io.sqltcg.sql.schema.Schema;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import java.io.ByteArrayInputStream;

/** For Jazzer: any bytes give a schema whose views bind, or mistakes with places. */
public final class SchemaTarget {
  private SchemaTarget() {}

  /** The length picks the dialect, so that every sample is soon read in each. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    Dialect[] dialects = Dialect.values();
    int choice = bytes.length % (2 * dialects.length);
    SchemaReader reader =
        choice < dialects.length ? SchemaReader.of(dialects[choice]) : SchemaReader.detecting();
    attempt(
        () -> {
          Schema schema = reader.read("fuzz.sql", new ByteArrayInputStream(bytes));
          schema.tables();
          for (View view : schema.views()) {
            attempt(view::definition);
          }
        });
  }

  private static void attempt(Runnable work) {
    try {
      work.run();
    } catch (SqlException mistake) {
      Span place = mistake.span();
      if (place.start() > place.end() || place.start() > place.file().text().length()) {
        throw new AssertionError("the place lies outside the text", mistake);
      }
    }
  }
}
