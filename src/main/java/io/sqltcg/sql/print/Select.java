package io.sqltcg.sql.print;

import io.sqltcg.sql.plan.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One SELECT as it is built. Operators merge into it for as long as its clauses run in their order,
 * and otherwise start another around it.
 */
final class Select {
  /** The last clause in use. */
  enum Phase {
    ROWS,
    GROUPS,
    WINDOWS,
    CUT
  }

  private final Printing printing;
  private final List<Source> sources = new ArrayList<>();
  private final List<Sql> where = new ArrayList<>();
  private final List<Sql> having = new ArrayList<>();
  private Map<Field, Sql> bindings = new LinkedHashMap<>();
  private Phase phase = Phase.ROWS;
  private String groupBy = "";
  private List<Ordering> order = List.of();
  private String cut = "";

  Select(Printing printing) {
    this.printing = printing;
  }

  /** A SELECT over a query whose first column is TRUE and whose others have these names. */
  static Select over(Printing printing, String query, int depth) {
    Select select = new Select(printing);
    String alias = printing.fresh("T");
    select.add(new Source("(" + Sql.bounded(query) + ")", alias, alias + ".\"#\"", depth + 1));
    return select;
  }

  Phase phase() {
    return phase;
  }

  int depth() {
    return sources.stream().mapToInt(Source::depth).max().orElse(0);
  }

  List<Source> sources() {
    return sources;
  }

  List<Sql> conditions() {
    return where;
  }

  Map<Field, Sql> bindings() {
    return bindings;
  }

  List<Ordering> order() {
    return order;
  }

  boolean isOrdered() {
    return !order.isEmpty();
  }

  Sql value(Field field) {
    return Objects.requireNonNull(bindings.get(field), field.name());
  }

  Select add(Source source) {
    sources.add(source);
    return this;
  }

  Select bind(Map<Field, Sql> values) {
    bindings = values;
    return this;
  }

  Select orderBy(List<Ordering> keys) {
    order = keys;
    return this;
  }

  Select unordered() {
    return phase == Phase.CUT ? nest(false) : orderBy(List.of());
  }

  void filter(Sql condition) {
    (phase == Phase.ROWS ? where : having).add(condition.deciding());
  }

  void group(List<Sql> keys) {
    phase = Phase.GROUPS;
    groupBy = " GROUP BY " + (keys.isEmpty() ? "()" : Sql.join(", ", keys).text());
  }

  void addWindows() {
    phase = Phase.WINDOWS;
  }

  void cut(long offset, OptionalLong limit) {
    phase = Phase.CUT;
    cut = " OFFSET " + offset + " ROWS";
    limit.ifPresent(rows -> cut += " FETCH NEXT " + rows + " ROWS ONLY");
  }

  /** This SELECT if it has no clause after the given one, or else another around it. */
  Select upTo(Phase last) {
    return phase.compareTo(last) <= 0 ? this : nest();
  }

  /** A SELECT with the same rows, fields and order that has this one as a derived table. */
  Select nest() {
    return nest(true);
  }

  private Select nest(boolean keepOrder) {
    List<Sql> exported = exports(keepOrder);
    List<String> names = columnNames(printing, exported.size());
    // An OFFSET keeps H2 from pushing conditions inside, past windows and outer joins.
    String query = named(exported, names) + (phase == Phase.CUT ? "" : " OFFSET 0 ROWS");
    Select outer = over(printing, query, depth());
    String alias = outer.sources.get(0).alias();
    return handTo(outer, exported, index -> alias + "." + names.get(index), keepOrder);
  }

  /** Names for a derived table's columns. H2 confuses a select list's aliases with columns. */
  static List<String> columnNames(Printing printing, int count) {
    return IntStream.range(0, count).mapToObj(index -> printing.fresh("\"#") + '"').toList();
  }

  /** The text of this SELECT for {@link #over}. */
  String named(List<Sql> values, List<String> names) {
    StringBuilder list = new StringBuilder("TRUE \"#\"");
    for (int index = 0; index < values.size(); index++) {
      list.append(", ").append(values.get(index).text()).append(' ').append(names.get(index));
    }
    return render(list.toString());
  }

  String render(String selectList) {
    return body(selectList) + (phase == Phase.CUT ? Ordering.clause(order).text() + cut : "");
  }

  /** The text of the whole query, in which rows that tie are in the order of their values. */
  String outermost(List<Sql> outputs) {
    List<String> names = columnNames(printing, outputs.size());
    StringJoiner list = new StringJoiner(", ").setEmptyValue("TRUE");
    for (int index = 0; index < outputs.size(); index++) {
      list.add(outputs.get(index).text() + " " + names.get(index));
    }
    StringBuilder keys = new StringBuilder(Ordering.clause(order).text());
    for (int position = 1; isOrdered() && position <= outputs.size(); position++) {
      keys.append(", ").append(position);
    }
    return body(list.toString()) + keys + cut;
  }

  private String body(String selectList) {
    return "SELECT "
        + selectList
        + Source.clauses(sources, where, printing.isStandalone())
        + groupBy
        + (having.isEmpty() ? "" : " HAVING " + Source.all(having));
  }

  private List<Sql> exports(boolean keepOrder) {
    Stream<Sql> keys = keepOrder ? order.stream().map(Ordering::value) : Stream.empty();
    return Stream.concat(bindings.values().stream(), keys)
        .filter(value -> !value.isMissing())
        .distinct()
        .toList();
  }

  private Select handTo(
      Select outer, List<Sql> exported, IntFunction<String> place, boolean keepOrder) {
    Map<Sql, Sql> stored = new HashMap<>();
    for (int index = 0; index < exported.size(); index++) {
      stored.put(exported.get(index), exported.get(index).storedIn(place.apply(index)));
    }
    bindings.forEach(
        (field, value) -> outer.bindings.put(field, stored.getOrDefault(value, value)));
    if (keepOrder) {
      outer.order =
          order.stream().map(key -> key.by(stored.getOrDefault(key.value(), Sql.NULL))).toList();
    }
    return outer;
  }
}
