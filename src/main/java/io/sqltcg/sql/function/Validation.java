package io.sqltcg.sql.function;

import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Casts of a text to a type that takes only some texts, and fails on the others. */
public final class Validation {
  private static final String ADDRESS =
      "REGEXP_LIKE({0}, '^(\\d+(\\.\\d+){3}|[\\da-f]*:[\\da-f:]+)(/\\d+)?$')";

  private Validation() {}

  /**
   * Empty for a literal, which is checked as it is converted, and for a type that takes any text.
   */
  public static Optional<Scalar> of(Scalar text, SqlType type, Span span) {
    if (text.type().kind() != SqlType.Kind.TEXT || text instanceof Scalar.Literal) {
      return Optional.empty();
    } else if (type.kind() == SqlType.Kind.JSON) {
      return Optional.of(call(text, type, "{0} IS JSON", List.of("{}"), span));
    } else if (type.name().equals("inet")) {
      return Optional.of(call(text, type, ADDRESS, List.of("192.0.2.1"), span));
    } else if (type.kind() == SqlType.Kind.ENUM && !type.labels().isEmpty()) {
      String isLabel =
          IntStream.rangeClosed(1, type.labels().size())
              .mapToObj(place -> "{" + place + "}")
              .collect(Collectors.joining(", ", "{0} IN (", ")"));
      return Optional.of(call(text, type, isLabel, type.labels(), span));
    }
    return Optional.empty();
  }

  /** The samples follow the text as further arguments, where the search finds them. */
  private static Scalar call(
      Scalar text, SqlType type, String test, List<String> samples, Span span) {
    String h2 =
        "CASE WHEN NOT ("
            + test
            + ") THEN SIGNAL('22023', 'a cast does not take the text ' || {0}) ELSE {0} END";
    Stream<Scalar> literals =
        samples.stream()
            .map(sample -> new Scalar.Literal(new Datum.Text(sample), SqlType.TEXT, span));
    return Nodes.call(
        "cast", h2, type, span, Stream.concat(Stream.of(text), literals).toArray(Scalar[]::new));
  }
}
