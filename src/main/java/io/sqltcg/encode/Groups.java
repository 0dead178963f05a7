package io.sqltcg.encode;

import io.sqltcg.sql.plan.Aggregation;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import io.sqltcg.zinc.syntax.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Encodes GROUP BY and DISTINCT. A group stands at the place of its first row. */
final class Groups {
  /** With more rows than this, only the first few slots may start a group. */
  private static final int MOST_LEADERS = 16;

  private static final int LEAST_ROOM = 4;

  /** The groups of some rows; {@code member} relates one of them to the rows of {@code all}. */
  private record Grouping(Relation leaders, Relation.Twin all, Lazy<Expr> member) {}

  private final Encoding encoding;
  private final Script script;
  private final Row outer;
  private final String view;

  Groups(Encoding encoding, Row outer) {
    this.encoding = encoding;
    this.script = encoding.script;
    this.outer = outer;
    this.view = encoding.relations.view();
  }

  Relation distinct(Plan operator, Relation rows) {
    List<Field> fields = operator.fields();
    if (rows.keys().contains(Set.<Field>of())) {
      return rows;
    }
    Relation leaders =
        group(operator, encoding.relations.bounded(rows, operator), fields).leaders();
    return leaders.withCells(
        leaders.cells(), List.copyOf(Relation.union(rows.keys(), List.of(Set.copyOf(fields)))));
  }

  Relation aggregate(Plan.Aggregate aggregate) {
    Relation source = encoding.relations.of(aggregate.input(), outer);
    Relation input =
        aggregate.keys().isEmpty() ? source : encoding.relations.bounded(source, aggregate.input());
    Row row = outer.with(input.cells());
    Map<Field, Cell> keys = new HashMap<>();
    aggregate
        .keys()
        .forEach(
            key ->
                keys.put(
                    key.field(),
                    encoding.scalars.cell(key.value(), row, view + "_" + key.field().name())));
    Relation keyed =
        input
            .evaluating(Hazards.of(evaluated(aggregate), row, encoding))
            .withCells(keys, List.of());
    List<Field> keyFields = aggregate.keys().stream().map(Plan.Named::field).toList();
    Grouping grouping = keyFields.isEmpty() ? whole(keyed) : group(aggregate, keyed, keyFields);
    Map<Field, Cell> cells = new HashMap<>(grouping.leaders().cells());
    Aggregations aggregations = new Aggregations(encoding, row, grouping.all(), grouping.member());
    aggregate
        .calls()
        .forEach(
            call ->
                cells.put(
                    call.field(),
                    aggregations
                        .cell(call.value())
                        .named(script, view + "_" + call.field().name(), call.value().span())));
    return grouping.leaders().withCells(cells, List.of(Set.copyOf(keyFields)));
  }

  /** The expressions that are computed on each row; an argument only where its FILTER holds. */
  private static List<Scalar> evaluated(Plan.Aggregate aggregate) {
    List<Scalar> scalars = new ArrayList<>();
    aggregate.keys().forEach(key -> scalars.add(key.value()));
    for (Plan.Named<Aggregation> named : aggregate.calls()) {
      Aggregation call = named.value();
      List<Scalar> parts = new ArrayList<>(call.arguments());
      call.order().forEach(key -> parts.add(key.value()));
      call.filter()
          .ifPresent(
              filter -> {
                parts.replaceAll(part -> onlyWhere(filter, part));
                parts.add(filter);
              });
      scalars.addAll(parts);
    }
    return scalars;
  }

  private static Scalar onlyWhere(Scalar condition, Scalar value) {
    return new Scalar.Case(
        List.of(new Scalar.Case.Branch(condition, value)),
        new Scalar.Literal(Datum.NULL, SqlType.NULL, Span.NONE),
        value.type(),
        Span.NONE);
  }

  private Grouping whole(Relation rows) {
    Relation.Twin all = new Relation.Twin(rows, Map.of());
    return new Grouping(Relation.UNIT.withHazards(rows.hazards()), all, rows.present());
  }

  private Grouping group(Plan operator, Relation rows, List<Field> keys) {
    int room =
        encoding.request.sizes().room(operator, Math.max(LEAST_ROOM, encoding.passing(operator)));
    boolean limited = rows.size() > Math.max(MOST_LEADERS, room) && rows.indexes().size() == 1;
    Relation candidates = limited ? firstSlots(rows, room) : rows;
    Relation.Twin all = rows.twin(script);
    Lazy<Expr> member =
        new Lazy<>(
            () ->
                script.predicate(
                    view + "_in_group",
                    Zinc.and(
                        all.present(),
                        Operand.same(candidates.values(keys), all.rows().values(keys))),
                    Span.NONE));
    Relation leaders =
        candidates.withPresent(
            () -> {
              Expr earlier =
                  Zinc.binary(
                      Index.position(all.indexes()), "<", Index.position(candidates.indexes()));
              Expr first =
                  rows.size() == 1
                      ? Zinc.TRUE
                      : Zinc.not(Zinc.exists(all.indexes(), Zinc.and(earlier, member.get())));
              return script.predicate(
                  view + "_group", Zinc.and(candidates.present().get(), first), operator.span());
            });
    if (!limited) {
      return new Grouping(leaders, all, member);
    }
    Expr stray =
        Zinc.exists(
            all.indexes(),
            Zinc.and(
                all.present(),
                Zinc.not(
                    Zinc.exists(
                        candidates.indexes(),
                        Zinc.and(candidates.present().get(), member.get())))));
    return new Grouping(
        leaders.withHazards(
            List.of(
                encoding.relations.overflow(
                    operator, room, room + " groups in " + Relations.describe(operator), stray))),
        all,
        member);
  }

  private Relation firstSlots(Relation rows, int count) {
    Index leader = script.index("leader", count);
    return rows.reindexed(List.of(leader), Index.at(rows.indexes(), leader.value()));
  }
}
