package io.sqltcg;

import io.sqltcg.search.Verdict;
import io.sqltcg.search.Wishes;
import io.sqltcg.search.Workbench;
import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.print.ScriptWriter;
import io.sqltcg.sql.schema.QualifiedName;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.schema.View;
import io.sqltcg.verify.Blueprint;
import io.sqltcg.verify.Fixture;
import io.sqltcg.verify.Trial;
import io.sqltcg.verify.UserDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Finds the rows that tests ask for, and puts cases into databases for them. */
final class Fixtures {
  private final Library library;
  private final Options options;
  private @Nullable Blueprint blueprint;

  Fixtures(Library library, Options options) {
    this.library = library;
    this.options = options;
  }

  ViewCase find(List<WantedRows> wanted) {
    if (wanted.isEmpty()) {
      throw new IllegalArgumentException("no rows are asked for");
    }
    return new Inquiry(library, options).alone(bench -> find(bench, wanted));
  }

  private ViewCase find(Workbench bench, List<WantedRows> wanted) {
    List<Wishes.Wish> wishes = wanted.stream().map(this::wish).toList();
    Verdict verdict = Wishes.grant(bench, wishes);
    if (verdict.cases().isEmpty()) {
      String all = wanted.stream().map(WantedRows::toString).collect(Collectors.joining(", and "));
      throw new SqltcgException("cannot find " + all + ": " + verdict.reason());
    }
    if (verdict.cases().get(0).rows().tables().keySet().stream()
            .filter(table -> table.role() == Table.Role.PARAMETERS)
            .count()
        > 1) {
      throw new SqltcgException("a case holds the parameters of one query, but several have some");
    }
    List<View> refreshes =
        wishes.stream().flatMap(wish -> wish.view().refreshes().stream()).distinct().toList();
    return results().viewCase(verdict.cases().get(0), refreshes);
  }

  List<Row> matching(WantedRows wanted, ViewCase viewCase) {
    Result result =
        new Inquiry(library, options)
            .alone(
                bench -> {
                  Wishes.Wish wish = wish(wanted);
                  return Wishes.answers(bench, wish, replay().dataset(wish.view(), viewCase));
                });
    if (result instanceof Result.Failure failure) {
      throw new SqltcgException(failure.message());
    }
    return results().output(result).rows();
  }

  TestDatabase open(List<TableRows> tables) {
    Dataset rows = Library.merged(List.of(library.given(), replay().stored(tables)));
    Fixture fixture = Fixture.open(blueprint(), rows);
    return new TestDatabase(fixture.dataSource(), fixture.warnings(), fixture::close);
  }

  TestDatabase open(ViewCase viewCase, DataSource own) {
    Dataset rows = replay().stored(viewCase.tables());
    Trial trial = UserDatabase.on(own, library.dialect()).load(rows, refreshes(viewCase));
    try {
      trial.moveIdsPast(rows);
      return new TestDatabase(trial.dataSource(), List.of(), trial::close);
    } catch (RuntimeException failure) {
      trial.close();
      throw new SqltcgException(
          "cannot move the generated ids past those of the rows: " + failure.getMessage(),
          null,
          failure);
    }
  }

  /** The materialized views that the case's own script refreshes, in its order. */
  private List<View> refreshes(ViewCase viewCase) {
    Map<String, View> byStatement = new HashMap<>();
    for (View view : library.schema().views()) {
      if (view.kind() == View.Kind.MATERIALIZED) {
        ScriptWriter.statements(library.dialect(), Dataset.EMPTY, List.of(view))
            .forEach(statement -> byStatement.put(statement, view));
      }
    }
    return viewCase.statements().stream()
        .flatMap(statement -> Stream.ofNullable(byStatement.get(statement)))
        .toList();
  }

  private Wishes.Wish wish(WantedRows wanted) {
    View view = wanted.kind == WantedRows.Kind.TABLE ? all(wanted.name) : library.view(wanted.name);
    return new Wishes.Wish(
        view,
        wanted.request.condition().map(condition -> library.schema().filtered(view, condition)),
        wanted.kind == WantedRows.Kind.LEFT_OUT,
        wanted.request.count(),
        wanted.toString());
  }

  private View all(String tableName) {
    QualifiedName name = library.schema().table(tableName).name();
    return library.schema().query(name.name().value(), "SELECT * FROM " + name.spelling());
  }

  private synchronized Blueprint blueprint() {
    if (blueprint == null) {
      blueprint = new Blueprint(library.schema(), options.now);
    }
    return blueprint;
  }

  private Replay replay() {
    return new Replay(library, options);
  }

  private Results results() {
    return new Results(library.dialect(), options.now);
  }
}
