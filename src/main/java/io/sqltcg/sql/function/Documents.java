package io.sqltcg.sql.function;

import io.sqltcg.sql.plan.Routine;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads members of JSON documents with H2's field access. All of it is approximate, as each engine
 * has its own spacing for a nested value.
 */
public final class Documents {
  private static final Pattern PLAIN_KEY = Pattern.compile("[\\w -]+");
  private static final Pattern PATH_STEP =
      Pattern.compile("\\.(\\w+)|\\.\"([\\w -]+)\"|\\[(\\d{1,6})]");
  private static final Pattern KEYS = Pattern.compile("\\{[a-z_A-Z]\\w*(,[a-z_A-Z]\\w*)*+}");
  private static final Set<SqlType.Kind> SPELT_ALIKE =
      Set.of(SqlType.Kind.INTEGER, SqlType.Kind.TEXT, SqlType.Kind.ENUM, SqlType.Kind.UUID);
  private static final String UNQUOTED =
      "CASE WHEN LEFT(#, 1) = '\"' THEN STRINGDECODE(SUBSTRING(#, 2, CHAR_LENGTH(#) - 2)) ELSE NULLIF(#, 'null') END";

  private Documents() {}

  /** The member under a key, an index from 0, or a path such as {@code $.a[1]}. */
  static Scalar member(Scalar document, Scalar step, SqlType type, Span span) {
    Optional<List<Scalar>> steps = steps(step);
    if (steps.isEmpty()) {
      return Nodes.opaque("->", List.of(document, step), type, span);
    }
    String access = "{0} FORMAT JSON";
    for (Scalar each : steps.get()) {
      access =
          "("
              + access
              + ")"
              + Nodes.textOf(each)
                  .map(key -> ".\"" + key + '"')
                  .orElseGet(() -> "[" + (Nodes.numberOf(each).orElseThrow().intValue() + 1) + "]");
    }
    String json = "CAST(" + access + " AS VARCHAR)";
    String h2 = type.kind() == SqlType.Kind.JSON ? json : UNQUOTED.replace("#", json);
    // The keys are arguments too, so that the search can make documents that have them.
    List<Scalar> arguments = Stream.concat(Stream.of(document), steps.get().stream()).toList();
    return new Scalar.Call(
        new Routine("->", Optional.of(h2), true, Routine.Fidelity.APPROXIMATE),
        arguments,
        type,
        span);
  }

  /**
   * A call with the elements of its constant arrays as further arguments, which its H2 text does
   * not read. The search makes arrays and documents from them.
   */
  static Scalar withElements(Scalar value, Conversions conversions) {
    Scalar.Call call = (Scalar.Call) value;
    List<Scalar> arguments = new ArrayList<>(call.arguments());
    for (Scalar argument : call.arguments()) {
      if (argument.type().kind() != SqlType.Kind.JSON
          && argument instanceof Scalar.Literal literal
          && literal.value() instanceof Datum.Text text) {
        Literals.elements(text.value()).orElse(List.of()).stream()
            .flatMap(Optional::stream)
            .forEach(element -> arguments.add(conversions.string(element, argument.span())));
      }
    }
    return new Scalar.Call(call.routine(), arguments, call.type(), call.span());
  }

  /** An array of computed values, which H2 can spell if they are integers or strings. */
  public static Scalar array(List<Scalar> elements, SqlType type, Span span) {
    boolean spelt =
        elements.stream().allMatch(element -> SPELT_ALIKE.contains(element.type().kind()));
    String h2 =
        "SQLTCG_ARRAY_TEXT(CAST(ARRAY["
            + Nodes.placeholders(elements.size(), ", ")
            + "] AS VARCHAR ARRAY))";
    return new Scalar.Call(
        new Routine(
            "array",
            spelt ? Optional.of(h2) : Optional.empty(),
            false,
            Routine.Fidelity.APPROXIMATE),
        elements,
        type,
        span);
  }

  /**
   * A constant array of plain keys as a path such as {@code $.a.b}; anything else is left unknown.
   */
  static Scalar path(Scalar keys, Conversions conversions) {
    return keys instanceof Scalar.Literal literal
            && literal.value() instanceof Datum.Text text
            && KEYS.matcher(text.value()).matches()
        ? conversions.string(
            "$" + text.value().replaceAll("[{,]", ".").replace("}", ""), keys.span())
        : Nodes.opaque("path", List.of(keys), keys.type(), keys.span());
  }

  /** MySQL's text of a value, which is a member if that is what it was given. */
  static Scalar unquoted(Scalar json, SqlType text, Span span) {
    return json instanceof Scalar.Call call
            && call.arguments().size() == 2
            && Set.of("->", "json_extract").contains(call.routine().name())
        ? member(call.arguments().get(0), call.arguments().get(1), text, span)
        : Nodes.opaque("json_unquote", List.of(json), text, span);
  }

  private static Optional<List<Scalar>> steps(Scalar step) {
    String text = Nodes.textOf(step).orElse("");
    if (!text.startsWith("$")) {
      boolean index =
          Nodes.numberOf(step)
              .filter(number -> number.signum() >= 0 && number.precision() < 7)
              .isPresent();
      return index || PLAIN_KEY.matcher(text).matches()
          ? Optional.of(List.of(step))
          : Optional.empty();
    }
    List<Scalar> steps = new ArrayList<>();
    Matcher part = PATH_STEP.matcher(text);
    for (int at = 1; at < text.length(); at = part.end()) {
      if (!part.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      String key = part.group(1) != null ? part.group(1) : part.group(2);
      steps.add(
          key == null
              ? Nodes.number(Long.parseLong(part.group(3)), step.span())
              : new Scalar.Literal(new Datum.Text(key), step.type(), step.span()));
    }
    return Optional.of(steps);
  }
}
