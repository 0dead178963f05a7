package io.sqltcg.goal.hazard;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.Token;
import io.sqltcg.sql.source.Tokenizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Reads a directive from the tokens of the schema's dialect. */
final class DirectiveParser {
  private final Span text;
  private final List<Token> tokens;
  private int at;

  DirectiveParser(Span text, Dialect dialect) {
    this.text = text;
    this.tokens = Tokenizer.tokens(text, dialect);
  }

  Directive parse() {
    if (accept("unique")) {
      return new Directive.Unique(columns(), text);
    } else if (accept("not")) {
      expect("null");
      return new Directive.NotNull(columns(), text);
    } else if (accept("always")) {
      return new Directive.Always(rest("a condition"), text);
    } else if (accept("allow")) {
      return new Directive.Allow(rules(rest("the name of a rule")));
    }
    throw expected("unique (COLUMNS), not null (COLUMNS), always CONDITION or allow RULE");
  }

  private static Set<Rule> rules(Span names) {
    Set<Rule> rules = EnumSet.noneOf(Rule.class);
    for (String name : names.text().split("[\\s,]+", -1)) {
      rules.add(
          Rule.named(name)
              .orElseThrow(
                  () ->
                      new SqlException(SqlException.Code.UNKNOWN_NAME, names, Rule.unknown(name))));
    }
    return rules;
  }

  private List<Token> columns() {
    expect("(");
    List<Token> columns = new ArrayList<>();
    do {
      if (at == tokens.size() || !tokens.get(at).isName()) {
        throw expected("a column's name");
      }
      columns.add(tokens.get(at++));
    } while (accept(","));
    expect(")");
    if (at < tokens.size()) {
      throw expected("the end of the assertion");
    }
    return columns;
  }

  private Span rest(String what) {
    if (at == tokens.size()) {
      throw expected(what);
    }
    return tokens.get(at).span().through(tokens.get(tokens.size() - 1).span());
  }

  private boolean accept(String word) {
    boolean found = at < tokens.size() && tokens.get(at).is(word);
    at += found ? 1 : 0;
    return found;
  }

  private void expect(String word) {
    if (!accept(word)) {
      throw expected("'" + word + "'");
    }
  }

  private SqlException expected(String what) {
    boolean ended = at == tokens.size();
    return new SqlException(
        SqlException.Code.SYNTAX,
        ended ? new Span(text.file(), text.end(), text.end()) : tokens.get(at).span(),
        "expected " + what + (ended ? "" : ", not '" + tokens.get(at) + "'"));
  }
}
