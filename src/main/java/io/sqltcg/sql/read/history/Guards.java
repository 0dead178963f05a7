package io.sqltcg.sql.read.history;

import io.sqltcg.sql.read.clause.Cursor;
import io.sqltcg.sql.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the conditions on a new row under which a trigger raises an error, whatever else holds. */
final class Guards {
  private static final Set<String> BRANCHINGS =
      Cursor.words("BEGIN CASE FOR FOREACH GOTO LEAVE LOOP REPEAT RETURN WHILE");
  private static final Set<String> MESSAGES = Cursor.words("DEBUG INFO LOG NOTICE WARNING");

  private final Cursor code;
  private final List<Span> found = new ArrayList<>();

  private Guards(Cursor code) {
    this.code = code;
  }

  /** The cursor stands before a trigger's code. Only what comes before any other branch counts. */
  static List<Span> in(Cursor code) {
    Guards guards = new Guards(code);
    Optional<Span> when = guards.start();
    if (when.isEmpty()) {
      guards.statements();
    } else if (guards.onlyRaises()) {
      guards.found.add(when.get());
    }
    return guards.found;
  }

  /** Moves to the first statement, and gives the trigger's own WHEN if it has one. */
  private Optional<Span> start() {
    code.until(at -> at.at("BEGIN") || at.at("WHEN") || at.at("IF"));
    Optional<Span> when =
        code.accept("WHEN")
            ? Optional.of(code.until(at -> at.at("BEGIN")).span())
            : Optional.empty();
    code.accept("BEGIN");
    return when;
  }

  private boolean onlyRaises() {
    code.accept("SELECT");
    Cursor first = code.until(at -> at.at(";"));
    return raises(first) && !first.has("WHERE") && !first.has("FROM");
  }

  private void statements() {
    boolean reached = true;
    while (reached && !code.atEnd() && !code.atAny(BRANCHINGS)) {
      if (code.accept("IF")) {
        reached = branches();
      } else {
        select(code.until(at -> at.at(";")));
      }
      code.accept(";");
    }
  }

  /** Whether the statement after this IF is sure to be reached by the rows that pass. */
  private boolean branches() {
    do {
      Span condition = code.until(at -> at.at("THEN")).span();
      if (!code.accept("THEN") || !raises(code.until(at -> at.at(";")))) {
        return false;
      }
      found.add(condition);
      code.accept(";");
    } while (code.accept("ELSIF") || code.accept("ELSEIF"));
    return code.accept("END", "IF");
  }

  /** SQLite has no IF, and raises its errors from a SELECT. */
  private void select(Cursor statement) {
    if (!statement.accept("SELECT") || statement.has("FROM")) {
      return;
    }
    if (raises(statement) && statement.skipPast("WHERE")) {
      found.add(statement.span());
    } else if (!statement.has("WHERE") && statement.accept("CASE")) {
      while (statement.accept("WHEN")) {
        Span condition = statement.until(at -> at.at("THEN")).span();
        if (!statement.accept("THEN") || !raises(statement.until(at -> at.at("WHEN")))) {
          return;
        }
        found.add(condition);
      }
    }
  }

  private static boolean raises(Cursor statement) {
    if (statement.at("SIGNAL", "SQLSTATE")) {
      // The class 01 is that of warnings.
      return !statement.peek(statement.peek(2).is("VALUE") ? 3 : 2).value().startsWith("01");
    }
    return statement.at("RAISE_APPLICATION_ERROR")
        || (statement.at("RAISE") && !MESSAGES.contains(statement.peek(1).keyword()));
  }
}
