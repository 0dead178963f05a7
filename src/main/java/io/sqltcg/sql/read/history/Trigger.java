package io.sqltcg.sql.read.history;

import io.sqltcg.sql.dialect.Lexis;
import io.sqltcg.sql.read.clause.Cursor;
import io.sqltcg.sql.schema.Identifier;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A trigger or rewrite rule that fires on INSERT.
 *
 * @param kind what a message calls it
 * @param body what follows the table's name
 */
public record Trigger(
    History history, String kind, Identifier name, Moment moment, Span body, Span span) {
  private static final Set<String> CLOCKS =
      Cursor.words(
          "CLOCK_TIMESTAMP CURDATE CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP GETDATE GETUTCDATE"
              + " LOCALTIMESTAMP NOW STATEMENT_TIMESTAMP SYSDATE SYSDATETIME SYSTIMESTAMP"
              + " SYSUTCDATETIME TRANSACTION_TIMESTAMP UNIXEPOCH UNIX_TIMESTAMP UTC_TIMESTAMP");
  private static final Set<String> ENDS_VALUE = Cursor.words(", ; END FROM WHERE");
  private static final Set<String> STARTS_STATEMENT = Cursor.words(", ; BEGIN ELSE SET THEN");

  String warning(Table table) {
    return span
        + ": the "
        + kind
        + " "
        + name.value()
        + " may change or refuse the rows inserted into "
        + table;
  }

  /**
   * The columns that it may set to the clock, whatever value an INSERT gave. An assignment that
   * only fills in a NULL is left out.
   */
  List<Identifier> clockColumns(TableEntry table) {
    try {
      return clockColumns(history.cursor(code()), table);
    } catch (SqlException unreadable) {
      // The warning stands for whatever the trigger does.
      return List.of();
    }
  }

  private Span code() {
    Cursor cursor = history.cursor(body);
    if (cursor.skipPast("EXECUTE", "FUNCTION") || cursor.skipPast("EXECUTE", "PROCEDURE")) {
      return history
          .routines()
          .find(cursor.name(), moment.at(Moment.END))
          .flatMap(RoutineEntry::body)
          .orElse(body);
    }
    return body;
  }

  private List<Identifier> clockColumns(Cursor code, TableEntry table) {
    List<Identifier> stamped = new ArrayList<>();
    Set<String> tested = new HashSet<>();
    boolean updatesOwnRow = false;
    Token previous = code.next();
    while (!code.atEnd()) {
      if (previous.is("UPDATE") && code.peek().isName()) {
        updatesOwnRow =
            history.same(history.cursor(code.remainder()).name().last(), table.identifier());
      }
      boolean starts = STARTS_STATEMENT.contains(previous.keyword());
      boolean ofNewRow = code.peek().text().matches("(?i):?new") && code.peek(1).is(".");
      int column = ofNewRow ? 2 : 0;
      if (code.peek(column).isName() && (ofNewRow || updatesOwnRow)) {
        Identifier assigned = Lexis.of(history.dialect()).identifier(code.peek(column));
        Token sign = code.peek(column + 1);
        if (sign.is("IS")) {
          tested.add(history.key(assigned));
        } else if (starts
            && (sign.is(":=") || sign.is("="))
            && !tested.contains(history.key(assigned))
            && readsClock(code, column + 2, assigned)) {
          stamped.add(assigned);
        }
      }
      updatesOwnRow &= !previous.is(";");
      previous = code.next();
    }
    return stamped;
  }

  /** A value that reads the column itself, as COALESCE would, keeps what the INSERT gave. */
  private static boolean readsClock(Cursor code, int from, Identifier column) {
    boolean clock = false;
    int depth = 0;
    for (int at = from; code.peek(at).kind() != Token.Kind.END; at++) {
      Token token = code.peek(at);
      if (depth == 0 && ENDS_VALUE.contains(token.keyword())) {
        break;
      }
      if (token.isName() && token.value().equalsIgnoreCase(column.value())) {
        return false;
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      clock |= CLOCKS.contains(token.value().toUpperCase(Locale.ROOT));
    }
    return clock;
  }
}
