package io.sqltcg.sql.bind;

import io.sqltcg.sql.bind.Namespace.Entry;
import io.sqltcg.sql.bind.Namespace.Range;
import io.sqltcg.sql.bind.Sources.Bound;
import io.sqltcg.sql.function.Nodes;
import io.sqltcg.sql.parse.Expression;
import io.sqltcg.sql.parse.FromItem;
import io.sqltcg.sql.plan.Definition;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Binds START WITH and CONNECT BY, as a recursion over the columns of FROM and LEVEL.
 *
 * @param outer the scope around the SELECT
 */
record Hierarchies(FromItem.Connected tree, Scope outer) {
  private static final String NAME = "hierarchy";

  /** The names of ranges that {@code *} and bare names do not see. */
  private static final String PRIOR = "(prior)";

  private static final String LEVEL = "(level)";

  /** The column of the parent row. */
  static Scalar prior(Expression.Operation prior, Scope scope) {
    if (scope.clause() == Scope.Clause.SELECT && level(scope, prior.span()).isPresent()) {
      return Nodes.unforeseeable(
          "PRIOR", new Expressions(scope).bind(prior.operands().get(0)).type(), prior.span());
    }
    if (!(prior.operands().get(0) instanceof Expression.Name name)
        || ranges(scope, PRIOR).isEmpty()) {
      throw SqlException.unsupported(
          prior.span(), "PRIOR is supported only before a column in CONNECT BY");
    }
    List<Range> tables =
        ranges(scope, PRIOR).stream()
            .map(
                range ->
                    new Range(
                        range.name().subList(0, range.name().size() - 1),
                        range.columns(),
                        range.complete()))
            .toList();
    Namespace parent =
        new Namespace(tables, tables.stream().flatMap(range -> range.columns().stream()).toList());
    return new Expressions(scope.over(parent)).bind(name);
  }

  /** LEVEL or CONNECT_BY_ISLEAF, if the scope is that of a hierarchy. */
  static Optional<Scalar> pseudocolumn(String word, Scope scope, Span span) {
    return switch (word) {
      case "level" -> level(scope, span);
      case "connect_by_isleaf" ->
          level(scope, span).map(level -> Nodes.unforeseeable(word, SqlType.INTEGER, span));
      default -> Optional.empty();
    };
  }

  private static Optional<Scalar> level(Scope scope, Span span) {
    return scope.chain().stream()
        .flatMap(each -> ranges(each, LEVEL).stream())
        .findFirst()
        .map(range -> range.columns().get(0).at(span));
  }

  private static List<Range> ranges(Scope scope, String label) {
    return scope.names().ranges().stream().filter(range -> range.label().equals(label)).toList();
  }

  Bound bind() {
    Span span = tree.span();
    Bound roots = source();
    Scalar one = Scalar.Literal.of(1);
    Plan started =
        Filtering.where(roots.plan(), tree.start(), outer.over(roots.names().plus(levelled(one))));
    Plan anchor = withLevel(started, roots, one);
    Plan recursion =
        new Plan.Recursion(
            NAME, anchor, step(anchor.fields()), true, Field.copies(anchor.fields()), span);
    Plan rows = CommonTables.reference(new Definition(NAME, recursion), NAME, span);
    return new Bound(rows, moved(roots, rows).plus(levelled(lastOf(rows))));
  }

  private Plan step(List<Field> fields) {
    Span span = tree.span();
    Bound children = source();
    Plan parents = new Plan.Previous(NAME, NAME, Field.copies(fields), span);
    Scalar level =
        new Scalar.Arithmetic(
            Scalar.Arithmetic.Operator.ADD,
            lastOf(parents),
            Scalar.Literal.of(1),
            SqlType.INTEGER,
            Span.NONE);
    List<Range> priors =
        moved(children, parents).ranges().stream()
            .map(
                range ->
                    new Range(
                        Namespace.both(range.name(), List.of(PRIOR)),
                        range.columns(),
                        range.complete()))
            .toList();
    Namespace names = children.names().plus(new Namespace(priors, List.of())).plus(levelled(level));
    Scalar condition = new Expressions(outer.over(names)).condition(tree.condition());
    List<Field> read =
        parents.fields().stream().filter(Trees.fieldsRead(condition)::contains).toList();
    if (read.size() > 1 && read.contains(parents.fields().get(fields.size() - 1))) {
      // Oracle fails on a cycle even where LEVEL would end it.
      throw SqlException.unsupported(span, "LEVEL beside PRIOR in CONNECT BY is not supported");
    }
    return withLevel(
        Joins.of(Plan.Join.Kind.INNER, parents, children.plan(), condition, span), children, level);
  }

  private Bound source() {
    return new Sources(outer).bind(tree.item(), Namespace.EMPTY);
  }

  private Plan withLevel(Plan input, Bound source, Scalar level) {
    List<Plan.Named<Scalar>> outputs = new ArrayList<>();
    for (Field field : source.plan().fields()) {
      outputs.add(new Plan.Named<>(field.copy(), Scalar.Read.of(field)));
    }
    outputs.add(new Plan.Named<>(new Field("LEVEL", SqlType.INTEGER), level));
    return new Plan.Project(input, outputs, tree.span());
  }

  /** The source's names, for the fields in the same places of another plan. */
  private Namespace moved(Bound source, Plan to) {
    return new Namespace(
        source.names().ranges().stream()
            .map(
                range ->
                    new Range(
                        range.name(), moved(range.columns(), source.plan(), to), range.complete()))
            .toList(),
        moved(source.names().columns(), source.plan(), to));
  }

  private List<Entry> moved(List<Entry> entries, Plan from, Plan to) {
    List<Entry> moved = new ArrayList<>();
    for (Entry entry : entries) {
      if (!(entry.value() instanceof Scalar.Read read)) {
        throw SqlException.unsupported(
            tree.span(),
            "CONNECT BY over the computed column " + entry.name() + " is not supported");
      }
      moved.add(
          new Entry(
              entry.name(), Scalar.Read.of(to.fields().get(from.fields().indexOf(read.field())))));
    }
    return moved;
  }

  private static Namespace levelled(Scalar level) {
    return new Namespace(
        List.of(new Range(List.of(LEVEL), List.of(new Entry("LEVEL", level)), true)), List.of());
  }

  private static Scalar lastOf(Plan plan) {
    return Scalar.Read.of(plan.fields().get(plan.fields().size() - 1));
  }
}
