package io.sqltcg.goal.comparison;

import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Rewriter;
import io.sqltcg.sql.schema.Column;
import io.sqltcg.sql.schema.Constraint;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.type.Datum;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Two queries on one set of tables, whose rows keep the constraints of two versions of a schema.
 * The parameters of two queries meet in the same way, by name.
 */
public final class CommonGround {
  /** Finds a table's other version. */
  public record Versions(
      Function<Table, Optional<Table>> before, Function<Table, Optional<Table>> now) {}

  private final Plan now;
  private final Plan before;
  private final Footprint nowReads;
  private final Footprint beforeReads;
  private final Map<Table, CommonTable> byVersion = new HashMap<>();
  private final Map<Table, CommonTable> byCommon = new LinkedHashMap<>();

  private CommonGround(Plan now, Plan before) {
    this.now = now;
    this.before = before;
    this.nowReads = new Footprint(List.of(now));
    this.beforeReads = new Footprint(List.of(before));
    Optional<Table> first = parameters(nowReads);
    Optional<Table> second = parameters(beforeReads);
    if (first.isPresent() && second.isPresent() && !first.equals(second)) {
      register(new CommonTable(first, second));
    }
  }

  /** For two queries of one schema. */
  public static CommonGround of(Plan left, Plan right) {
    return new CommonGround(left, right);
  }

  /**
   * For a query of a schema and one of its earlier version.
   *
   * @param given rows of the later version that exist already
   * @param portable whether to admit only rows that one script can insert into both versions
   */
  public static CommonGround of(
      Plan now, Plan before, Versions versions, Dataset given, boolean portable) {
    CommonGround ground = new CommonGround(now, before);
    Stream.concat(ground.nowReads.tables().stream(), given.tables().keySet().stream())
        .forEach(table -> ground.add(table, false, versions));
    ground.beforeReads.tables().forEach(table -> ground.add(table, true, versions));
    for (CommonTable table : ground.stored()) {
      table.inheritConstraints(ground::common);
      if (portable) {
        ground.restrict(table);
      }
    }
    return ground;
  }

  private static Optional<Table> parameters(Footprint reads) {
    return reads.tables().stream()
        .filter(table -> table.role() == Table.Role.PARAMETERS)
        .findFirst();
  }

  private void register(CommonTable table) {
    table.versions().forEach(version -> byVersion.put(version, table));
    byCommon.put(table.table(), table);
  }

  private void add(Table table, boolean old, Versions versions) {
    if (table.role() == Table.Role.STORED && !byVersion.containsKey(table)) {
      Optional<Table> other =
          (old ? versions.now() : versions.before())
              .apply(table)
              .filter(twin -> !byVersion.containsKey(twin));
      CommonTable common =
          old
              ? new CommonTable(other, Optional.of(table))
              : new CommonTable(Optional.of(table), other);
      register(common);
      common.now().ifPresent(version -> addParents(version, false, versions));
      common.before().ifPresent(version -> addParents(version, true, versions));
    }
  }

  private void addParents(Table table, boolean old, Versions versions) {
    table.constraints(Constraint.ForeignKey.class).forEach(key -> add(key.parent(), old, versions));
  }

  private CommonTable common(Table version) {
    return Objects.requireNonNull(byVersion.get(version));
  }

  private List<CommonTable> stored() {
    return byCommon.values().stream()
        .filter(table -> table.table().role() == Table.Role.STORED)
        .toList();
  }

  private void restrict(CommonTable table) {
    if (table.versions().size() == 1) {
      table.keepEmpty();
      return;
    }
    for (CommonTable.Lone column : table.lone()) {
      if (!mayBeGenerated(column)) {
        column
            .unwritten()
            .ifPresentOrElse(value -> table.pin(column.common(), value), table::keepEmpty);
      }
    }
  }

  private boolean mayBeGenerated(CommonTable.Lone column) {
    return column.isGenerated()
        && !nowReads.reads(column.own())
        && !beforeReads.reads(column.own());
  }

  public Plan left() {
    return rebind(now);
  }

  public Plan right() {
    return rebind(before);
  }

  private Plan rebind(Plan query) {
    return byVersion.isEmpty()
        ? query
        : new Rewriter(
                (was, plan) ->
                    plan instanceof Plan.Scan scan && byVersion.containsKey(scan.table())
                        ? common(scan.table()).rebind(scan)
                        : plan,
                (was, scalar) -> scalar)
            .rewrite(query);
  }

  /**
   * What the second query reads that has no counterpart on the first one's side. Nothing says where
   * its values went, so a difference that hangs on them would show nothing.
   */
  public Optional<String> lost() {
    for (CommonTable table : byCommon.values()) {
      if (table.now().isEmpty() && beforeReads.tables().contains(table.before().orElseThrow())) {
        return Optional.of(describe(table));
      }
      for (CommonTable.Lone column : table.lone()) {
        if (column.old()
            && beforeReads.reads(column.own())
            && (column.changed() || table.table().role() == Table.Role.STORED)) {
          return Optional.of(describe(table, column));
        }
      }
    }
    return Optional.empty();
  }

  /** Why no script can insert these rows into both versions; empty if one can. */
  public Optional<String> misfit(Dataset rows) {
    for (CommonTable table : stored()) {
      for (Dataset.Row row : rows.rows(table.table())) {
        if (table.versions().size() == 1) {
          return Optional.of(describe(table));
        }
        for (CommonTable.Lone column : table.lone()) {
          if (!mayBeGenerated(column)
              && !column.unwritten().equals(Optional.of(row.get(column.common())))) {
            return Optional.of(describe(table, column));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static String describe(CommonTable table) {
    return "the table " + table.table() + (table.now().isEmpty() ? " was dropped" : " is new");
  }

  private static String describe(CommonTable table, CommonTable.Lone column) {
    String name =
        table.table().role() == Table.Role.STORED
            ? "the column " + table.table() + "." + column.own()
            : "the parameter " + column.own();
    return name
        + (column.changed()
            ? " takes no value that fits both sides"
            : column.old() ? " was dropped" : " is new");
  }

  /** Rows of the later version as rows of the common tables. */
  public Dataset admitted(Dataset rows) {
    Map<Table, List<Dataset.Row>> tables = new LinkedHashMap<>();
    rows.tables()
        .forEach(
            (table, own) ->
                tables.put(
                    common(table).table(),
                    own.stream()
                        .map(
                            row -> {
                              Map<Column, Datum> values = new LinkedHashMap<>();
                              table
                                  .columns()
                                  .forEach(
                                      column ->
                                          values.put(
                                              common(table).column(column), row.get(column)));
                              return PlainRows.inOrder(common(table).table(), values);
                            })
                        .toList()));
    return new Dataset(tables);
  }

  /**
   * Rows of the common tables as rows of the later version, without new columns if they fit both.
   */
  public Dataset restored(Dataset rows) {
    boolean portable = misfit(rows).isEmpty();
    Map<Table, List<Dataset.Row>> tables = new LinkedHashMap<>();
    rows.tables()
        .forEach(
            (table, own) -> {
              CommonTable common = byCommon.get(table);
              if (common == null || table.role() == Table.Role.PARAMETERS) {
                tables.put(table, own);
              } else {
                common
                    .now()
                    .ifPresent(
                        version ->
                            tables.put(
                                version,
                                own.stream()
                                    .map(row -> restored(common, version, row, portable))
                                    .toList()));
              }
            });
    return new Dataset(tables);
  }

  private static Dataset.Row restored(
      CommonTable table, Table version, Dataset.Row row, boolean portable) {
    Map<Column, Datum> values = new LinkedHashMap<>();
    for (Column column : version.columns()) {
      Optional.ofNullable(row.values().get(table.column(column)))
          .ifPresent(value -> values.put(column, value));
    }
    if (portable) {
      table.lone().forEach(column -> values.remove(column.own()));
    }
    return new Dataset.Row(values);
  }
}
