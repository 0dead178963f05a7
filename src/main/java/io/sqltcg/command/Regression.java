package io.sqltcg.command;

import io.sqltcg.SqltcgException;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewOutput;
import io.sqltcg.search.Case;
import io.sqltcg.search.Verdict;
import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import io.sqltcg.verify.Bags;
import io.sqltcg.verify.DeadlineException;
import io.sqltcg.verify.Sandbox;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one view on its saved cases, in H2 alone, and says what has changed since. */
final class Regression {

  private static final int MOST_ROWS_NAMED = 3;

  private final Library library;
  private final Setup setup;
  private final View view;

  private final Results results;
  private final Instant deadline;
  private final List<Case> cases = new ArrayList<>();
  private final List<Verdict.Finding> findings = new ArrayList<>();
  private int total;
  private int unchanged;
  private boolean cutShort;

  Regression(Library library, Setup setup, View view) {
    this.library = library;
    this.setup = setup;
    this.view = view;

    this.results = new Results(library.dialect(), setup.now);
    this.deadline = Instant.now().plus(setup.timeout);
  }

  /** The cases that load, each with today's result and, if that is another, the saved one. */
  List<Case> cases() {
    return cases;
  }

  List<Verdict.Finding> findings() {
    return findings;
  }

  boolean isCutShort() {
    return cutShort;
  }

  String summary() {
    return total == 0
        ? ""
        : unchanged
            + " of "
            + total
            + " saved cases hold"
            + (cutShort ? ", and the time ran out before all were run" : "");
  }

  void run(CheckSetup.Saved saved) {
    total += saved.cases().size();
    LocalDateTime now = saved.now().orElse(setup.now);
    try (Sandbox sandbox = Sandbox.open(library.dialect(), now)) {
      sandbox.stopAt(deadline);
      requireView();
      saved.cases().forEach(one -> run(one, sandbox, now.equals(setup.now)));
    } catch (DeadlineException late) {
      cutShort = true;
    }
  }

  private void requireView() {
    try {
      view.definition();
    } catch (SqlException trouble) {
      if (trouble.isMistake()) {
        String message = "the view has saved cases, but no longer runs: " + trouble.reason();
        findings.add(
            new Verdict.Finding(
                CheckSetup.SAVED_CASE, true, message, trouble.span(), Optional.empty()));
      }
      throw trouble;
    }
  }

  /** A case that holds is passed on only if it holds now, as a user's database would run it. */
  private void run(ViewCase saved, Sandbox sandbox, boolean current) {
    Dataset rows = Dataset.EMPTY;
    Optional<String> misfit;
    try {
      rows = new CaseRows(library).of(view, saved);
      misfit = sandbox.load(library.withGiven(rows));
    } catch (SqltcgException unfit) {
      misfit = Optional.of(unfit.reason());
    } catch (SqlException unknown) {
      misfit = Optional.of(unknown.reason());
    }
    if (misfit.isPresent()) {
      report(saved, "no longer fits the schema: " + misfit.get(), false);
      return;
    }
    Result actual = sandbox.run(view);
    Optional<String> change = change(saved.expected(), results.output(actual));
    change.ifPresentOrElse(how -> report(saved, how, true), () -> unchanged++);
    if (change.isPresent() || current) {
      Optional<Result> before = change.map(how -> result(saved.expected()));
      cases.add(new Case(saved.name(), saved.covers(), rows, actual, before));
    }
  }

  private void report(ViewCase saved, String how, boolean loads) {
    findings.add(
        new Verdict.Finding(
            CheckSetup.SAVED_CASE,
            true,
            "the case `" + saved.name() + "` " + how,
            view.span(),
            loads ? Optional.of(saved.name()) : Optional.empty(),
            saved.name()));
  }

  private static Optional<String> change(ViewOutput before, ViewOutput now) {
    if (before.error().isPresent() || now.error().isPresent()) {
      return before.error().isPresent() == now.error().isPresent()
          ? Optional.empty()
          : Optional.of(now.error().map(error -> "now fails: " + error).orElse("no longer fails"));
    }
    String were = String.join(", ", before.columns());
    String are = String.join(", ", now.columns());
    if (!were.equalsIgnoreCase(are)) {
      return Optional.of("expects the columns (" + were + "), but the view has (" + are + ")");
    }
    Bags.Difference difference =
        Bags.compare((Result.Rows) result(before), (Result.Rows) result(now));
    return difference.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "gives another result: "
                + Stream.of(
                        rows("missing", difference.missing()), rows("extra", difference.extra()))
                    .flatMap(Optional::stream)
                    .collect(Collectors.joining("; ")));
  }

  private static Optional<String> rows(String label, List<List<Datum>> rows) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        rows.stream()
                .limit(MOST_ROWS_NAMED)
                .map(row -> row.stream().map(Regression::text).collect(Collectors.joining(", ")))
                .collect(Collectors.joining("), (", label + " (", ")"))
            + (rows.size() > MOST_ROWS_NAMED
                ? " and " + (rows.size() - MOST_ROWS_NAMED) + " more"
                : ""));
  }

  private static String text(Datum value) {
    if (value instanceof Datum.Numeric number) {
      return number.value().toPlainString();
    } else if (value instanceof Datum.Bool truth) {
      return String.valueOf(truth.value());
    }
    return value instanceof Datum.Text text ? "'" + text.value() + "'" : "NULL";
  }

  /** Saved values have no types, so both sides are compared as a client prints them. */
  private static Result result(ViewOutput output) {
    if (output.error().isPresent()) {
      return new Result.Failure(Result.Cause.OTHER_DATA_ERROR, output.error().get());
    }

    return new Result.Rows(
        output.columns().stream()
            .map(name -> new Field(name, SqlType.of(SqlType.Kind.OTHER)))
            .toList(),
        output.rows().stream()
            .map(row -> row.values().stream().map(Regression::datum).toList())
            .toList(),
        IntStream.range(0, output.columns().size())
            .filter(column -> output.unchecked().contains(output.columns().get(column)))
            .boxed()
            .collect(Collectors.toSet()));
  }

  private static Datum datum(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return new Datum.Numeric(number);
    } else if (value instanceof Boolean truth) {
      return new Datum.Bool(truth);
    }
    return value == null ? Datum.NULL : new Datum.Text(value.toString());
  }
}
