package io.sqltcg.goal.comparison;

import io.sqltcg.sql.type.SqlType;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The values that fit a column in both of its versions. */
final class CommonTypes {
  private CommonTypes() {}

  /** The type of the values that both types hold; empty if we know of none. */
  static Optional<SqlType> of(SqlType one, SqlType other) {
    SqlType first = one.kind().compareTo(other.kind()) <= 0 ? one : other;
    SqlType second = one.kind().compareTo(other.kind()) <= 0 ? other : one;
    if (first.kind() == second.kind()) {
      boolean namedApart =
          first.kind().compareTo(SqlType.Kind.ARRAY) >= 0 && !first.name().equals(second.name());
      return namedApart ? Optional.empty() : within(first, second);
    } else if (first.isNumeric() && second.isNumeric()) {
      return within(first, second);
    } else if (first.isInstant() && second.isInstant()) {
      return Optional.of(first);
    }
    boolean writtenAsText =
        EnumSet.range(SqlType.Kind.ENUM, SqlType.Kind.XML).contains(second.kind());
    return first.kind() == SqlType.Kind.TEXT && writtenAsText
        ? Optional.of(second)
        : Optional.empty();
  }

  private static Optional<SqlType> within(SqlType type, SqlType limit) {
    List<String> labels = type.labels().stream().filter(limit.labels()::contains).toList();
    Optional<SqlType.Range> range =
        Stream.concat(type.range().stream(), limit.range().stream())
            .reduce(
                (one, other) ->
                    new SqlType.Range(
                        one.least().max(other.least()), one.greatest().min(other.greatest())));
    return labels.isEmpty() && !type.labels().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SqlType(
                type.kind(),
                type.name(),
                least(type.length(), limit.length()),
                least(type.scale(), limit.scale()),
                range,
                labels,
                type.traits()));
  }

  private static int least(int one, int other) {
    return one == SqlType.UNBOUNDED || other == SqlType.UNBOUNDED
        ? Math.max(one, other)
        : Math.min(one, other);
  }
}
