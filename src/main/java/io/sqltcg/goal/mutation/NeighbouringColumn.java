package io.sqltcg.goal.mutation;

import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.type.SqlType;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the column beside the right one, where that is of the same type. */
final class NeighbouringColumn implements Mutation {
  @Override
  public void mutate(ExpressionSite site, Mutants mutants) {
    if (!(site.node() instanceof Scalar.Read read)
        || !read.span().isKnown()
        || read.span().text().endsWith("*")) {
      return;
    }
    List<Field> columns =
        site.region().lineage().relationOf(read.field()).map(Plan::fields).orElse(List.of());
    int position = columns.indexOf(read.field());
    String place =
        site.parent()
            .map(ExpressionSite::node)
            .filter(whole -> !whole.span().equals(read.span()))
            .map(whole -> " in " + Words.of(whole))
            .orElse("");
    IntStream.of(position + 1, position - 1)
        .filter(i -> i >= 0 && i < columns.size())
        .mapToObj(columns::get)
        .filter(other -> areAlike(other.type(), read.type()))
        .findFirst()
        .ifPresent(
            other ->
                mutants.replace(
                    site,
                    Words.quote(other.name()) + " in place of " + Words.of(read) + place,
                    new Scalar.Read(other, read.span())));
  }

  private static boolean areAlike(SqlType one, SqlType other) {
    boolean plain = !one.isTextual() || one.kind() == SqlType.Kind.TEXT;
    return plain
        && one.kind() == other.kind()
        && one.scale() == other.scale()
        && one.traits().equals(other.traits());
  }
}
