package io.sqltcg.encode;

import io.sqltcg.sql.type.SqlType;
import io.sqltcg.zinc.syntax.Expr;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A SQL value in the model.
 *
 * @param nullable whether the formula may be an {@code intN}; if not, it is a plain integer
 */
record Operand(Expr expr, boolean nullable, Coding coding) {
  static final Operand NULL = new Operand(Zinc.NULL, true, Coding.NULL);

  static Operand integer(Expr expr) {
    return new Operand(expr, false, Coding.INTEGER);
  }

  Operand with(Expr other) {
    return new Operand(other, nullable, coding);
  }

  /** The same kind of value, from a formula that may be NULL. */
  Operand orNull(Expr other) {
    return new Operand(other, true, coding);
  }

  Operand as(Coding other) {
    return new Operand(expr, nullable, other);
  }

  Operand when(Expr condition) {
    return Zinc.isTrue(condition) ? this : orNull(Zinc.when(condition, expr));
  }

  Operand substitute(Map<String, Expr> values) {
    return with(Formulas.substitute(expr, values));
  }

  Expr isNull() {
    return nullable ? Zinc.call("is_null", expr) : Zinc.FALSE;
  }

  /** This value with more digits after the point. */
  Operand scaled(int scale) {
    return new Operand(
        Zinc.times(expr, BigInteger.TEN.pow(scale - coding.scale())),
        nullable,
        new Coding(coding.type(), scale, coding.lexicon()));
  }

  /** A date as the timestamp of its midnight; any other value as it is. */
  Operand inSeconds() {
    return coding.kind() == SqlType.Kind.DATE
        ? new Operand(
            Zinc.times(expr, Coding.SECONDS_A_DAY), nullable, Coding.of(SqlType.TIMESTAMP, 0))
        : this;
  }

  /** The values under one coding, so that their integers can be compared and merged. */
  static List<Operand> aligned(List<Operand> operands) {
    boolean seconds =
        operands.stream()
            .anyMatch(
                one ->
                    one.coding.kind() == SqlType.Kind.TIMESTAMP
                        || one.coding.kind() == SqlType.Kind.INTERVAL);
    List<Operand> converted =
        seconds ? operands.stream().map(Operand::inSeconds).toList() : operands;
    int scale = converted.stream().mapToInt(one -> one.coding.scale()).max().orElse(0);
    Optional<Lexicon> lexicon =
        converted.stream().flatMap(one -> one.coding.lexicon().stream()).reduce(Lexicon::merge);
    SqlType type =
        converted.stream()
            .map(one -> one.coding.type())
            .filter(one -> one.kind() != SqlType.Kind.NULL)
            .findFirst()
            .orElse(SqlType.NULL);
    Coding common = new Coding(type, scale, lexicon);
    return converted.stream().map(one -> one.scaled(scale).as(common)).toList();
  }

  static Operand choose(Expr condition, Operand then, Operand otherwise) {
    List<Operand> both = aligned(List.of(then, otherwise));
    return new Operand(
        Zinc.choose(condition, both.get(0).expr, both.get(1).expr),
        then.nullable || otherwise.nullable,
        both.get(0).coding);
  }

  /** A comparison, which is unknown on NULL. */
  Truth compare(String operator, Operand other) {
    List<Operand> both = aligned(List.of(this, other));
    if (!operator.equals("=") && !operator.equals("!=")) {
      both.get(0).coding.lexicon().ifPresent(Lexicon::needsOrder);
    }
    return new Truth(
        Zinc.binary(both.get(0).expr, operator, both.get(1).expr), nullable || other.nullable);
  }

  /** IS NOT DISTINCT FROM, as grouping and DISTINCT compare. */
  Expr same(Operand other) {
    List<Operand> both = aligned(List.of(this, other));
    return nullable || other.nullable
        ? Zinc.call("eq", both.get(0).expr, both.get(1).expr)
        : Zinc.binary(both.get(0).expr, "=", both.get(1).expr);
  }

  static Expr same(List<Operand> left, List<Operand> right) {
    return Zinc.and(
        IntStream.range(0, left.size()).mapToObj(i -> left.get(i).same(right.get(i))).toList());
  }

  /** This value in the first combination of the indexes that is chosen; in any, if none is. */
  Operand pick(List<Index> indexes, Expr chosen) {
    if (Index.size(indexes) == 1) {
      return substitute(Index.at(indexes, Zinc.number(1)));
    }
    return with(Zinc.call("pick", Zinc.each(indexes, chosen), Zinc.each(indexes, expr)));
  }

  /** This value in the one combination that is chosen; NULL if none is. */
  Operand pickOrNull(List<Index> indexes, Expr chosen) {
    return pick(indexes, chosen).when(Zinc.exists(indexes, chosen));
  }
}
