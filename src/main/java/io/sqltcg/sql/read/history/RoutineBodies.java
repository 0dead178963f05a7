package io.sqltcg.sql.read.history;

import io.sqltcg.sql.read.clause.Blocks;
import io.sqltcg.sql.read.clause.Cursor;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.Token;
import io.sqltcg.sql.source.Tokenizer;
import java.util.Optional;
import java.util.Set;

/** Finds the one expression that a function returns, in any dialect's way of saying so. */
final class RoutineBodies {
  private RoutineBodies() {}

  /** The cursor stands after the type of the result. Empty for a function that does more. */
  static Optional<Span> expression(Cursor rest, History history) {
    rest.until(at -> at.at("AS") || at.at("IS") || at.at("BEGIN") || at.at("RETURN"));
    boolean introduced = rest.accept("AS") || rest.accept("IS");
    Cursor code =
        introduced && rest.peek().kind() == Token.Kind.STRING
            ? history.cursor(Blocks.inside(rest.peek()))
            : rest;
    boolean block = code.accept("BEGIN");
    code.accept("ATOMIC");
    if (!code.accept("RETURN") && !code.accept("SELECT")) {
      return Optional.empty();
    }
    Span value = ColumnReader.expression(code, Set.of(";", "END", "AS"));
    if (code.accept("AS")) {
      code.next();
    }
    code.accept(";");
    boolean ends = block ? code.at("END") : code.atEnd();
    boolean readsTables =
        Tokenizer.tokens(value, history.dialect()).stream().anyMatch(token -> token.is("SELECT"));
    return ends && !readsTables ? Optional.of(value) : Optional.empty();
  }
}
