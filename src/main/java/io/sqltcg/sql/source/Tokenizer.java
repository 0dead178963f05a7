package io.sqltcg.sql.source;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.dialect.Lexis;
import java.util.ArrayList;
import java.util.List;

/** Cuts SQL into tokens, by its dialect's rules. */
public final class Tokenizer {
  private Tokenizer() {}

  /**
   * The tokens in this span, without comments. What MySQL runs from a versioned comment counts as
   * if the comment's marks were not there.
   *
   * @throws SqlException if a string, quoted name or comment is never closed
   */
  public static List<Token> tokens(Span span, Dialect dialect) {
    return firstTokens(span, dialect, Integer.MAX_VALUE);
  }

  /** The same, but no more than so many. */
  public static List<Token> firstTokens(Span span, Dialect dialect, int most) {
    Lexis lexis = Lexis.of(dialect);
    String source = span.file().text();
    Lexer lexer = new Lexer(Characters.of(source, span.end()), span.start(), lexis);
    List<Token> tokens = new ArrayList<>();
    while (tokens.size() < most && lexer.next() != Token.Kind.END) {
      Span place = new Span(span.file(), lexer.start(), lexer.end());
      if (lexer.isUnclosed()) {
        throw unclosed(lexer.kind(), place);
      }
      String text = source.substring(lexer.start(), lexer.end());
      tokens.add(new Token(lexer.kind(), text, Quotes.content(lexer.kind(), text, lexis), place));
    }
    return tokens;
  }

  static SqlException unclosed(Token.Kind kind, Span place) {
    String what =
        switch (kind) {
          case SYMBOL -> "comment";
          case QUOTED_NAME -> "quoted name";
          default -> "string";
        };
    return new SqlException(SqlException.Code.SYNTAX, place, "this " + what + " is never closed");
  }
}
