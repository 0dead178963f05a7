package io.sqltcg.command;

import io.sqltcg.Place;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlFile;

/** Makes and compares the public form of a stretch of text. */
public final class Places {
  private Places() {}

  static Place of(Span span) {
    SqlFile file = span.file();
    return new Place(
        file.name(),
        span.line(),
        span.column(),
        file.lineAt(span.end()),
        file.columnAt(span.end()));
  }

  public static boolean contains(Place outer, Place inner) {
    return outer.file().equals(inner.file())
        && inOrder(outer.line(), outer.column(), inner.line(), inner.column())
        && inOrder(inner.endLine(), inner.endColumn(), outer.endLine(), outer.endColumn());
  }

  private static boolean inOrder(int line, int column, int laterLine, int laterColumn) {
    return line < laterLine || (line == laterLine && column <= laterColumn);
  }
}
