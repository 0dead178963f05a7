package io.sqltcg.report;

import io.sqltcg.Finding;
import io.sqltcg.Place;
import io.sqltcg.Row;
import io.sqltcg.TableRows;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewOutput;
import io.sqltcg.ViewStatus;
import io.sqltcg.command.Answer;
import io.sqltcg.command.LoadedSchema;
import io.sqltcg.command.Report;
import io.sqltcg.command.Setup;
import io.sqltcg.command.ViewSource;
import io.sqltcg.sql.dialect.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Results of every kind, about the views of one small schema. */
final class Samples {
  static final String SCHEMA =
      """
      CREATE TABLE items (id INT PRIMARY KEY, note VARCHAR(80));
      CREATE VIEW risky AS SELECT 1 / id AS share FROM items
      WHERE note <> '</noscript><img src=x>]]>';
      """;
  static final String ATTACK = "</noscript></script><img src=x onerror=\"f()\">&amp;]]>{0}";
  static final List<String> NOTES = Arrays.asList(null, "NULL", "", ATTACK, "bell\u0007", "名前 😀");

  private final String file;

  Samples(String file) {
    this.file = file;
  }

  /** The views in the order: fine, undecided, with a warning, failed. */
  Run run(int fine, boolean allowUndecided) {
    List<Answer> views = new ArrayList<>();
    for (int number = 0; number < fine; number++) {
      views.add(view("fine_" + number, ViewStatus.PASSED, "", List.of()));
    }
    Place division = new Place(file, 2, 29, 2, 35);
    Place argument = new Place("--assert", 1, 1, 1, 9);
    views.add(view("slow", ViewStatus.UNDECIDED, "the time limit was reached", List.of()));
    views.add(
        view(
            "doubtful",
            ViewStatus.PASSED,
            "",
            List.of(
                new Finding(
                    "dead-condition",
                    Finding.Level.WARNING,
                    "[a](b)",
                    argument,
                    Optional.empty()))));
    views.add(
        view(
            "risky",
            ViewStatus.FAILED,
            "",
            List.of(
                new Finding(
                    "division-by-zero",
                    Finding.Level.ERROR,
                    ATTACK,
                    division,
                    Optional.of("zero")))));
    return new Run(
        "check",
        LoadedSchema.parse(file, SCHEMA, Setup.defaults()),
        new Report(Dialect.H2, views),
        allowUndecided);
  }

  private Answer view(String name, ViewStatus status, String reason, List<Finding> findings) {
    String text =
        name.equals("risky")
            ? SCHEMA.substring(SCHEMA.indexOf("CREATE VIEW"), SCHEMA.lastIndexOf(';'))
            : "SELECT * FROM " + name;
    return new Answer(
        name,
        status,
        reason,
        status == ViewStatus.FAILED ? List.of(witness()) : List.of(),
        List.of(),
        findings,
        List.of(),
        Map.of(),
        new ViewSource(name, new Place(file, 2, 1, 3, 42), text, "", Optional.empty()),
        Optional.empty());
  }

  private static ViewCase witness() {
    List<Row> rows =
        NOTES.stream()
            .map(note -> new Row(List.of("note"), Collections.singletonList(note)))
            .toList();
    return new ViewCase(
        "zero",
        List.of(ATTACK),
        List.of(new TableRows("items", rows)),
        Row.EMPTY,
        List.of("INSERT INTO items VALUES (0, 'bell\u0007')"),
        new ViewOutput(List.of(), List.of(), List.of(), Optional.of("division by zero")),
        Optional.empty());
  }
}
