package io.sqltcg.sql.function;

import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Scalar.Arithmetic.Operator;
import io.sqltcg.sql.plan.Scalar.Temporal.Operation;
import io.sqltcg.sql.plan.Scalar.Temporal.Unit;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The time value and modifiers that SQLite's date functions take, as a timestamp. */
final class DateModifiers {
  private DateModifiers() {}

  static Scalar apply(List<Scalar> arguments, Conversions conversions, Span span) {
    Scalar start = arguments.get(0);
    List<String> modifiers = new ArrayList<>();
    for (Scalar argument : arguments.subList(1, arguments.size())) {
      modifiers.add(Nodes.textOf(argument).orElse("?").strip().toLowerCase(Locale.ROOT));
    }
    Optional<Scalar> moment;
    if (modifiers.remove("unixepoch")) {
      Scalar epoch =
          new Scalar.Literal(
              new Datum.Timestamp(LocalDate.EPOCH.atStartOfDay()),
              SqlType.TIMESTAMP.withScale(0),
              span);
      moment =
          Optional.of(
              Times.step(
                  Unit.SECOND,
                  epoch,
                  conversions.toInteger(wholeSeconds(conversions.toNumber(start))),
                  span));
    } else {
      moment =
          start.type().isNumeric()
              ? Optional.empty()
              : Optional.of(Times.timestamp(conversions.to(start, SqlType.TIMESTAMP)));
    }
    for (String modifier : modifiers) {
      moment = moment.flatMap(before -> modified(before, modifier, conversions, span));
    }
    return moment.orElseGet(() -> Nodes.opaque("datetime", arguments, SqlType.TIMESTAMP, span));
  }

  private static Scalar wholeSeconds(Scalar seconds) {
    return Nodes.isWhole(seconds.type())
        ? seconds
        : Nodes.apply(Scalar.Apply.Primitive.FLOOR, seconds.type(), seconds.span(), seconds);
  }

  private static Optional<Scalar> modified(
      Scalar moment, String modifier, Conversions conversions, Span span) {
    if (modifier.equals("utc") || modifier.equals("localtime")) {
      return Optional.of(moment);
    } else if (modifier.matches("start of (day|month|year)")) {
      Unit unit = Unit.valueOf(modifier.substring("start of ".length()).toUpperCase(Locale.ROOT));
      return Optional.of(Times.temporal(Operation.TRUNCATE, unit, moment.type(), span, moment));
    }
    return IntervalText.parse(modifier, "")
        .flatMap(
            length ->
                length.months() == 0
                    ? new Times(conversions)
                        .arithmetic(Operator.ADD, moment, Intervals.constant(length, span), span)
                    : Optional.of(monthsLater(moment, length.months(), span)));
  }

  /** Days that the later month lacks run on into the month after it. */
  private static Scalar monthsLater(Scalar moment, long months, Span span) {
    Scalar day = Times.temporal(Operation.EXTRACT, Unit.DAY, SqlType.INTEGER, span, moment);
    Scalar one = Nodes.number(1, span);
    Scalar first =
        Times.step(
            Unit.DAY,
            moment,
            new Scalar.Arithmetic(Operator.SUBTRACT, one, day, SqlType.INTEGER, span),
            span);
    Scalar later = Times.step(Unit.MONTH, first, Nodes.number(months, span), span);
    return Times.step(
        Unit.DAY,
        later,
        new Scalar.Arithmetic(Operator.SUBTRACT, day, one, SqlType.INTEGER, span),
        span);
  }
}
