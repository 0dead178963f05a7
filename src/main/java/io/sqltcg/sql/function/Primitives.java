package io.sqltcg.sql.function;

import io.sqltcg.sql.dialect.Semantics;
import io.sqltcg.sql.dialect.TypeNames;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Scalar.Apply.Primitive;
import io.sqltcg.sql.plan.Scalar.Arithmetic.Operator;
import io.sqltcg.sql.plan.Scalar.Temporal.Operation;
import io.sqltcg.sql.plan.Scalar.Temporal.Unit;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.SqlType;
import io.sqltcg.sql.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The plan's own operations, which definitions of functions call by names that start with _. */
public final class Primitives {
  /** The seconds of 838:59:59, where MySQL's times end. */
  private static final long LONGEST_TIME = 3_020_399;

  private final Conversions conversions;
  private final Numbers numbers;
  private final Merging merging;
  private final Texts texts;

  public Primitives(Conversions conversions) {
    this.conversions = conversions;
    this.numbers = new Numbers(conversions);
    this.merging = new Merging(conversions);
    this.texts = new Texts(conversions);
  }

  public Scalar apply(String name, List<Scalar> arguments, Span span) {
    Scalar first = arguments.get(0);
    Scalar last = arguments.get(arguments.size() - 1);
    return switch (name) {
      case "_coalesce" -> merged(Primitive.COALESCE, ledByFirst(arguments), span);
      case "_greatest" -> merged(Primitive.GREATEST, arguments, span);
      case "_least" -> merged(Primitive.LEAST, arguments, span);
      case "_greatest_known" -> skippingNull(Primitive.GREATEST, arguments, span);
      case "_least_known" -> skippingNull(Primitive.LEAST, arguments, span);
      case "_nullif" -> nullIf(first, last, span);
      case "_nulls" -> count(arguments, value -> new Scalar.IsNull(value, span), span);
      case "_values" ->
          count(arguments, value -> new Scalar.Not(new Scalar.IsNull(value, span), span), span);
      case "_place" -> place(arguments, span);
      case "_decode" -> decode(arguments, span);
      case "_choose" -> choose(arguments, span);
      case "_like_first" ->
          first.type().kind() == Kind.NULL
              ? last
              : conversions.cast(last, first.type(), last.span());
      case "_abs" -> Nodes.apply(Primitive.ABS, Numbers.unlimited(first.type()), span, first);
      case "_sign" ->
          Nodes.apply(
              Primitive.SIGN,
              first.type().kind() == Kind.INTEGER ? SqlType.INTEGER : SqlType.DECIMAL.withScale(0),
              span,
              first);
      case "_floor" -> numbers.rounded(Primitive.FLOOR, first, Nodes.number(0, span), span);
      case "_ceiling" -> numbers.rounded(Primitive.CEILING, first, Nodes.number(0, span), span);
      case "_round" -> numbers.rounded(Primitive.ROUND, first, last, span);
      case "_truncate" -> numbers.rounded(Primitive.TRUNCATE, first, last, span);
      case "_quotient" -> numbers.arithmetic(Operator.QUOTIENT, first, last, span);
      case "_concat" -> texts.concatenation(arguments, false, span);
      case "_concat_known" -> texts.concatenation(spelt(arguments), true, span);
      case "_match" ->
          texts.match(
              Texts.Language.valueOf(Nodes.textOf(first).orElseThrow()),
              arguments.get(1),
              last,
              Optional.empty(),
              span);
      case "_pattern" ->
          Nodes.textOf(first)
              .map(text -> texts.regularExpression(text, first.span()))
              .orElse(first);
      case "_similar" ->
          texts.similar(Nodes.textOf(first).orElseThrow(), Nodes.textOf(last).orElse("\\"), span);
      case "_clock" -> new Scalar.Clock(first.type(), span);
      case "_interval" ->
          Intervals.of(
              first, Nodes.textOf(last).orElse("?").toLowerCase(Locale.ROOT), conversions, span);
      case "_format" ->
          DateFormats.format(
              first, arguments.get(1), Nodes.textOf(last).orElseThrow(), conversions, span);
      case "_parse" ->
          DateFormats.parse(
              first, arguments.get(1), Nodes.textOf(last).orElseThrow(), conversions, span);
      case "_member" -> Documents.member(first, last, first.type(), span);
      case "_member_text" -> Documents.member(first, last, conversions.text(), span);
      case "_member_value" -> Documents.member(first, last, Nodes.UNKNOWN, span);
      case "_with_elements" -> Documents.withElements(first, conversions);
      case "_path" -> Documents.path(first, conversions);
      case "_array" -> Documents.array(arguments, TypeNames.arrayOf(first.type()), span);
      case "_filled" -> filled(arguments, span);
      case "_printed" ->
          Formats.printed(arguments, conversions, span)
              .orElseGet(() -> Nodes.opaque("printf", arguments, conversions.text(), span));
      case "_elapsed_or" -> elapsed(first, span).orElse(last);
      case "_unquoted" -> Documents.unquoted(first, conversions.text(), span);
      case "_modified" -> DateModifiers.apply(arguments, conversions, span);
      default -> temporal(name, Times.unit(first).orElseThrow(), arguments.get(1), last, span);
    };
  }

  private List<Scalar> spelt(List<Scalar> arguments) {
    return arguments.stream().map(new Spellings(conversions)::asArgument).toList();
  }

  /** Where the first result is a text, Oracle makes texts of the others. */
  private List<Scalar> ledByFirst(List<Scalar> results) {
    return results.get(0).type().kind() == Kind.TEXT
            && conversions.has(Semantics.Rule.FIRST_RESULT_LEADS)
        ? results.stream().map(conversions::toText).toList()
        : results;
  }

  private Scalar temporal(String name, Unit unit, Scalar value, Scalar last, Span span) {
    return switch (name) {
      case "_add" -> Times.step(unit, value, last, span);
      case "_extract" -> extract(unit, value, span);
      case "_seconds" -> withFraction(extract(unit, value, span));
      case "_start" ->
          Times.temporal(
              Operation.TRUNCATE,
              unit.counted(),
              Merging.loosened(value.type()).withScale(value.type().scale()),
              span,
              value);
      case "_boundaries" ->
          Times.temporal(Operation.BOUNDARIES, unit.counted(), Numbers.count(), span, value, last);
      default -> throw new IllegalArgumentException("no primitive " + name);
    };
  }

  private static Scalar extract(Unit unit, Scalar value, Span span) {
    if (value instanceof Scalar.Call age
        && Intervals.isAge(age)
        && (unit == Unit.YEAR || unit == Unit.MONTH)) {
      Operator part = unit == Unit.YEAR ? Operator.QUOTIENT : Operator.REMAINDER;
      return new Scalar.Arithmetic(
          part, age.arguments().get(0), Nodes.number(12, span), SqlType.INTEGER, span);
    } else if (Intervals.isInterval(value.type())
        && (value.type().kind() != Kind.INTERVAL || unit.compareTo(Unit.DAY) < 0)) {
      return Nodes.opaque("extract", List.of(value), SqlType.INTEGER, span);
    }

    return Times.temporal(
        Operation.EXTRACT,
        unit,
        unit == Unit.EPOCH ? Numbers.count() : SqlType.INTEGER,
        span,
        unit.isPartOfDay() ? Times.timestamp(value) : value);
  }

  private static Scalar withFraction(Scalar seconds) {
    return seconds instanceof Scalar.Temporal whole
        ? new Scalar.Temporal(
            whole.operation(), whole.unit(), whole.arguments(), SqlType.DECIMAL, whole.span())
        : seconds;
  }

  /** A format whose only directive is {@code %s} is a concatenation. */
  private Scalar filled(List<Scalar> arguments, Span span) {
    List<String> pieces = List.of(Nodes.textOf(arguments.get(0)).orElseThrow().split("%s", -1));
    if (pieces.size() != arguments.size()
        || pieces.stream().anyMatch(piece -> piece.contains("%"))) {
      return Nodes.opaque("format", arguments, conversions.text(), span);
    }
    List<Scalar> parts = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      if (i > 0) {
        parts.add(new Spellings(conversions).asArgument(arguments.get(i)));
      }
      parts.add(conversions.string(pieces.get(i), span));
    }
    return texts.concatenation(parts, true, span);
  }

  /** The seconds of MySQL's TIMEDIFF of two timestamps, which a time of day could not hold. */
  private Optional<Scalar> elapsed(Scalar time, Span span) {
    if (!(time instanceof Scalar.Call call)
        || !call.routine().name().equals("timediff")
        || call.arguments().size() != 2
        || !call.arguments().stream().allMatch(end -> end.type().scale() <= 0)) {
      return Optional.empty();
    }
    if (call.arguments().stream().anyMatch(end -> end.type().kind() == Kind.TIME)) {
      return secondsBetweenTimes(call.arguments(), span);
    } else if (!call.arguments().stream().allMatch(end -> end.type().kind() == Kind.TIMESTAMP)) {
      return Optional.empty();
    }
    Scalar seconds =
        Times.temporal(
            Operation.BOUNDARIES,
            Unit.SECOND,
            Numbers.count(),
            span,
            call.arguments().get(1),
            call.arguments().get(0));
    Scalar capped =
        merged(Primitive.LEAST, List.of(seconds, Nodes.number(LONGEST_TIME, span)), span);
    return Optional.of(
        merged(Primitive.GREATEST, List.of(capped, Nodes.number(-LONGEST_TIME, span)), span));
  }

  private Optional<Scalar> secondsBetweenTimes(List<Scalar> ends, Span span) {
    if (!ends.stream()
        .allMatch(
            end ->
                end.type().kind() == Kind.TIME
                    || Nodes.textOf(end)
                        .filter(text -> text.matches("[01]?\\d:[\\d:]+"))
                        .isPresent())) {
      return Optional.empty();
    }
    return Optional.of(
        Times.temporal(
            Operation.BOUNDARIES,
            Unit.SECOND,
            Numbers.count(),
            span,
            conversions.to(ends.get(1), SqlType.TIME),
            conversions.to(ends.get(0), SqlType.TIME)));
  }

  private Scalar merged(Primitive function, List<Scalar> arguments, Span span) {
    Merging.Merged merged = merging.merge(arguments);
    return arguments.size() == 1
        ? arguments.get(0)
        : new Scalar.Apply(function, merged.values(), merged.type(), span);
  }

  /** Each value that may be NULL gives way to the next that is not. */
  private Scalar skippingNull(Primitive function, List<Scalar> arguments, Span span) {
    Merging.Merged merged = merging.merge(arguments);
    List<Scalar> known = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      List<Scalar> rotated = new ArrayList<>(merged.values());
      Collections.rotate(rotated, -i);
      boolean certain = rotated.get(0) instanceof Scalar.Literal && !Nodes.isNull(rotated.get(0));
      known.add(
          certain ? rotated.get(0) : merged(Primitive.COALESCE, rotated, rotated.get(0).span()));
    }
    return merged(function, known, span);
  }

  private Scalar nullIf(Scalar value, Scalar unwanted, Span span) {
    List<Scalar> pair = merging.comparable(List.of(value, unwanted));
    if (Conversions.alike(pair.get(0).type(), value.type()) || value instanceof Scalar.Literal) {
      return new Scalar.Apply(Primitive.NULLIF, pair, pair.get(0).type(), span);
    }
    Scalar same = new Scalar.Comparison(Scalar.Comparator.EQUAL, pair.get(0), pair.get(1), span);
    return Nodes.choice(same, Nodes.nothing(value.type(), span), value, value.type(), span);
  }

  private Scalar decode(List<Scalar> arguments, Span span) {
    List<Scalar> tests = new ArrayList<>();
    List<Scalar> results = new ArrayList<>();
    for (int i = 1; i + 1 < arguments.size(); i += 2) {
      List<Scalar> pair = merging.comparable(List.of(arguments.get(0), arguments.get(i)));
      tests.add(
          new Scalar.Comparison(
              Scalar.Comparator.NOT_DISTINCT, pair.get(0), pair.get(1), arguments.get(i).span()));
      results.add(arguments.get(i + 1));
    }
    results.add(
        arguments.size() % 2 == 0
            ? arguments.get(arguments.size() - 1)
            : Nodes.nothing(SqlType.NULL, span));
    return choice(tests, ledByFirst(results), span);
  }

  private Scalar count(List<Scalar> values, UnaryOperator<Scalar> test, Span span) {
    return values.stream()
        .map(
            value ->
                Nodes.choice(
                    test.apply(value),
                    Nodes.number(1, span),
                    Nodes.number(0, span),
                    SqlType.INTEGER,
                    span))
        .reduce((sum, one) -> numbers.arithmetic(Operator.ADD, sum, one, span))
        .orElseThrow();
  }

  /** Where the first value is among the others, or 0. */
  private Scalar place(List<Scalar> arguments, Span span) {
    List<Scalar> values = merging.comparable(arguments);
    List<Scalar.Case.Branch> branches = new ArrayList<>();
    for (int i = 1; i < values.size(); i++) {
      branches.add(
          new Scalar.Case.Branch(
              new Scalar.Comparison(Scalar.Comparator.EQUAL, values.get(0), values.get(i), span),
              Nodes.number(i, span)));
    }
    return new Scalar.Case(branches, Nodes.number(0, span), SqlType.INTEGER, span);
  }

  private Scalar choose(List<Scalar> arguments, Span span) {
    List<Scalar> tests = new ArrayList<>();
    List<Scalar> results = new ArrayList<>(arguments.subList(1, arguments.size()));
    for (int i = 1; i < arguments.size(); i++) {
      tests.add(
          new Scalar.Comparison(
              Scalar.Comparator.EQUAL, arguments.get(0), Nodes.number(i, span), span));
    }
    results.add(Nodes.nothing(SqlType.NULL, span));
    return choice(tests, results, span);
  }

  /** A CASE with one result for each test, and one more for ELSE. */
  public Scalar choice(List<Scalar> tests, List<Scalar> results, Span span) {
    Merging.Merged merged = merging.merge(results);
    List<Scalar.Case.Branch> branches = new ArrayList<>();
    for (int i = 0; i < tests.size(); i++) {
      branches.add(new Scalar.Case.Branch(tests.get(i), merged.values().get(i)));
    }
    return new Scalar.Case(branches, merged.values().get(tests.size()), merged.type(), span);
  }
}
