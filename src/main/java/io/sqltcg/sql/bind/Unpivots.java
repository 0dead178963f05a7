package io.sqltcg.sql.bind;

import io.sqltcg.sql.bind.Namespace.Entry;
import io.sqltcg.sql.bind.Sources.Bound;
import io.sqltcg.sql.dialect.Semantics;
import io.sqltcg.sql.parse.FromItem;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Binds UNPIVOT, as a UNION ALL with one branch for each column that it names. */
final class Unpivots {
  private Unpivots() {}

  static Bound bind(FromItem.Unpivoted unpivot, Supplier<Bound> source, Scope outer) {
    Plan rows = branch(unpivot, unpivot.columns().get(0), source.get(), outer);
    for (FromItem.Labelled column : unpivot.columns().subList(1, unpivot.columns().size())) {
      Span span = column.column().span();
      Queries.Aligned sides =
          Queries.align(rows, branch(unpivot, column, source.get(), outer), outer.context(), span);
      rows =
          new Plan.SetOperation(
              Plan.SetOperation.Kind.UNION,
              true,
              sides.left(),
              sides.right(),
              sides.fields(),
              span);
    }
    return new Bound(rows, Namespace.of(List.of(""), rows.fields()));
  }

  private static Plan branch(
      FromItem.Unpivoted unpivot, FromItem.Labelled column, Bound source, Scope outer) {
    Context context = outer.context();
    Expressions expressions = new Expressions(outer.over(source.names()));
    Span span = column.column().span();
    Scalar value = expressions.bind(column.column());
    List<Scalar> turned =
        unpivot.columns().stream().map(each -> expressions.bind(each.column())).toList();
    List<Entry> entries = new ArrayList<>(source.names().columns());
    String name =
        entries.stream()
            .filter(entry -> Shapes.same(entry.value(), value))
            .map(Entry::name)
            .findFirst()
            .orElse(span.text());
    entries.removeIf(entry -> turned.stream().anyMatch(each -> Shapes.same(each, entry.value())));
    Scalar label =
        column.label().map(expressions::bind).orElse(context.conversions().string(name, Span.NONE));
    entries.add(new Entry(unpivot.value().value(), value));

    entries.add(
        entries.size() - (context.has(Semantics.Rule.UNPIVOT_LABEL_FIRST) ? 1 : 0),
        new Entry(unpivot.label().value(), label));
    Plan kept =
        unpivot.keepsNulls()
            ? source.plan()
            : new Plan.Filter(
                source.plan(), new Scalar.Not(new Scalar.IsNull(value, span), span), span);
    return new Plan.Project(
        kept,
        entries.stream()
            .map(
                entry ->
                    new Plan.Named<>(new Field(entry.name(), entry.value().type()), entry.value()))
            .toList(),
        span);
  }
}
