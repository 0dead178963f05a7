package io.sqltcg.sql.type;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** One SQL value. Timestamps with a time zone are held in UTC. */
public sealed interface Datum {
  Datum NULL = new Null();

  static Datum of(long number) {
    return new Numeric(BigDecimal.valueOf(number));
  }

  default boolean isNull() {
    return this instanceof Null;
  }

  /** SQL's NULL. */
  record Null() implements Datum {}

  /** A truth value. */
  record Bool(boolean value) implements Datum {}

  /** Any number. Equal numbers are equal data, whatever their scale. */
  record Numeric(BigDecimal value) implements Datum {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric number && value.compareTo(number.value) == 0;
    }

    @Override
    public int hashCode() {
      return value.stripTrailingZeros().hashCode();
    }
  }

  /** A string, or the text of an enum label, UUID, document, array or other value. */
  record Text(String value) implements Datum {}

  /** A calendar day. */
  record Date(LocalDate value) implements Datum {}

  /** A time of day. */
  record Time(LocalTime value) implements Datum {}

  /** A day with a time. */
  record Timestamp(LocalDateTime value) implements Datum {}

  /** A length of time. */
  record Interval(Duration value) implements Datum {}
}
