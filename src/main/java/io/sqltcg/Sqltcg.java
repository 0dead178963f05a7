package io.sqltcg;

import io.sqltcg.search.Generator;
import io.sqltcg.search.Suites;
import io.sqltcg.search.Verdict;
import io.sqltcg.search.Workbench;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.read.SchemaReader;
import io.sqltcg.sql.schema.Schema;
import io.sqltcg.sql.schema.View;
import io.sqltcg.verify.Sandbox;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import javax.sql.DataSource;

/**
 * A schema, and the questions that can be asked about its views. Any thread may ask.
 *
 * <pre>{@code
 * Sqltcg shop = Sqltcg.read(Path.of("shop.sql"), Options.defaults());
 * ViewCase sample = shop.generate(Selection.of("open_orders")).views().get(0).cases().get(0);
 * System.out.println(sample.script());
 * }</pre>
 *
 * <p>Bad input is an {@link SqltcgException}: a file that cannot be read, an unknown view, or a
 * mistake in a view that was selected by name. Any other view that cannot be handled is reported as
 * {@link ViewStatus#UNSUPPORTED}, and does not stop the rest.
 */
public final class Sqltcg {
  private final Library library;
  private final Options options;
  private final Fixtures fixtures;

  private Sqltcg(Library library, Options options) {
    this.library = library;
    this.options = options;
    this.fixtures = new Fixtures(library, options);
  }

  /** Reads a file, or a folder of migrations. */
  public static Sqltcg read(Path schema, Options options) {
    return open(reader -> reader.read(schema), options);
  }

  /** Reads a stream in any usual encoding, and closes it. Messages call it by the given name. */
  public static Sqltcg read(String name, InputStream schema, Options options) {
    return open(reader -> reader.read(name, schema), options);
  }

  /** Reads a script. Messages call it by the given name. */
  public static Sqltcg parse(String name, String schema, Options options) {
    return open(reader -> reader.read(name, schema), options);
  }

  /**
   * Reads the catalogue of a live PostgreSQL, MySQL, MariaDB, SQLite or H2 database, and changes
   * nothing there. The password may be left out of the URL and given in {@code SQLTCG_PASSWORD}.
   */
  public static Sqltcg readDatabase(String jdbcUrl, Options options) {
    return open(reader -> reader.readDatabase(jdbcUrl), options);
  }

  private static Sqltcg open(Function<SchemaReader, Schema> read, Options options) {
    SchemaReader reader = new SchemaReader(options.dialect, options.placeholders);
    return new Sqltcg(
        Reading.within(options.readingTimeout, () -> new Library(read.apply(reader), options)),
        options);
  }

  /** Starts loading the solver and H2 in the background, to shorten the first search. */
  public static void warmUp() {
    for (Runnable part : List.<Runnable>of(Workbench::warmUp, Sandbox::warmUp)) {
      Thread thread = new Thread(part, "sqltcg-warm-up");
      // Whatever fails here fails again where it is needed, and is reported there.
      thread.setUncaughtExceptionHandler((failed, fault) -> {});
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** The schema's dialect, as {@link Options.Builder#dialect} takes it. */
  public String dialect() {
    return library.dialect().id();
  }

  /** What was passed over or assumed in the schema as a whole, each with its place. */
  public List<String> warnings() {
    return library.schema().warnings();
  }

  /** The names under which the selected views are reported. */
  public List<String> views(Selection views) {
    return library.select(views).stream().map(view -> Names.of(view)).toList();
  }

  /** The names of the plain queries that the options add. */
  public List<String> queries() {
    return library.queryNames();
  }

  /** Finds for each view the smallest case on which it returns a row. */
  public Report generate(Selection views) {
    return generate(views, RowRequest.atLeast(1));
  }

  /** Finds for each view the smallest case on which it returns the wanted rows. */
  public Report generate(Selection views, RowRequest rows) {
    return ask(
        views,
        (bench, view) -> {
          Optional<Plan> filtered =
              rows.condition().map(condition -> library.schema().filtered(view, condition));
          return Generator.generate(bench, view, filtered, rows.count());
        });
  }

  /**
   * Finds one small case that meets all of some requests. Its expected result is the whole of the
   * first view or table that they name.
   *
   * @throws SqltcgException if there is none or none was found, with the reason
   */
  public ViewCase find(WantedRows... wanted) {
    return fixtures.find(List.of(wanted));
  }

  /** The rows that meet a request on a case, with all the columns of its view or table. */
  public List<Row> matching(WantedRows wanted, ViewCase viewCase) {
    return fixtures.matching(wanted, viewCase);
  }

  /**
   * Creates an H2 database in memory with the schema's tables and views, the given rows and the
   * case's. Generated ids follow those of the rows.
   */
  public TestDatabase open(ViewCase viewCase) {
    return Mistakes.reported(() -> fixtures.open(viewCase.tables()));
  }

  /**
   * Loads a case into a database that has the schema and the given rows already, in a transaction
   * that is rolled back on closing. What is committed through the result stays inside that
   * transaction. Sequences are moved past the case's ids, which no rollback undoes.
   *
   * @throws SqltcgException if the database refuses the rows, or could not roll them back
   */
  public TestDatabase open(ViewCase viewCase, DataSource own) {
    return Mistakes.reported(() -> fixtures.open(viewCase, own));
  }

  /** Finds for each view the cases that cover it and kill its mutants. */
  public Report suite(Selection views) {
    return ask(views, Suites::generate);
  }

  /** Finds the smallest case on which two views or queries differ, or shows that there is none. */
  public Report diff(String left, String right, RowOrder order) {
    return inquiry().ask(List.of(new Comparisons(library, order).between(left, right)));
  }

  /**
   * Compares each view with the one of its name in an earlier version of the schema, under this
   * version's options.
   *
   * @throws IllegalArgumentException if the two were read in different dialects
   */
  public Report diff(Sqltcg base, Selection views, RowOrder order) {
    return inquiry().ask(new Comparisons(library, order).since(base.library, views));
  }

  /** Looks for hazards and for counterexamples to assertions, and replays saved cases. */
  public Report check(Selection views, CheckRequest request) {
    return inquiry()
        .ask(Mistakes.reported(() -> new Checking(library, options, views, request).questions()));
  }

  /**
   * The MiniZinc* model that gives a view's case.
   *
   * @param rows a number of rows for each table, in place of those that the case needs
   */
  public String model(String view, OptionalInt rows) {
    View named = library.view(view);
    return inquiry().alone(bench -> Generator.model(bench, named, rows));
  }

  /**
   * What a view returns, in H2, on a case that may have been made for another version of it.
   *
   * @throws SqltcgException if the rows do not fit the schema, with the column or constraint
   */
  public ViewOutput replay(String view, ViewCase viewCase) {
    return Mistakes.reported(
        () -> new Replay(library, options).output(library.view(view), viewCase));
  }

  /**
   * The rows, on a case, of each table and view that a view names itself. Unlike the case's own,
   * they have all their columns.
   */
  public Map<String, List<Row>> inputs(String view, ViewCase viewCase) {
    return Mistakes.reported(
        () -> new Replay(library, options).inputs(library.view(view), viewCase));
  }

  /**
   * The stored columns that a part of a view depends on, under the names of their tables.
   *
   * @param part the place of a goal, of a finding or of the view. If it is not that of one
   *     expression, the conditions within it count
   */
  public Map<String, Set<String>> decidingColumns(String view, Place part) {
    return Mistakes.reported(
        () -> DecidingColumns.of(library.view(view).definition().plan(), part));
  }

  private Report ask(Selection views, BiFunction<Workbench, View, Verdict> search) {
    boolean named = !views.names().isEmpty();
    return inquiry()
        .ask(
            library.select(views).stream()
                .map(
                    view ->
                        new Inquiry.Question(
                            view,
                            Optional.empty(),
                            named || library.isTyped(view),
                            bench -> search.apply(bench, view)))
                .toList());
  }

  private Inquiry inquiry() {
    return new Inquiry(library, options);
  }
}
