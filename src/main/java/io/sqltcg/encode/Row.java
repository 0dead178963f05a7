package io.sqltcg.encode;

import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields in scope for an expression, with what has been encoded in that scope. */
final class Row {
  final Map<Plan, Relation> relations = new IdentityHashMap<>();
  final Map<Scalar, Operand> operands = new IdentityHashMap<>();

  private final @Nullable Row outer;
  private final Function<Field, @Nullable Cell> cells;
  private final Map<String, List<Field>> recursionFields;
  private final Map<String, Relation> recursions;

  private Row(
      @Nullable Row outer,
      Function<Field, @Nullable Cell> cells,
      Map<String, List<Field>> recursionFields,
      Map<String, Relation> recursions) {
    this.outer = outer;
    this.cells = cells;
    this.recursionFields = recursionFields;
    this.recursions = recursions;
  }

  /** The scope of a whole query. */
  static Row outermost() {
    return new Row(null, field -> null, Map.of(), Map.of());
  }

  Row with(Map<Field, Cell> inner) {
    return new Row(this, inner::get, Map.of(), Map.of());
  }

  /** The scope of a recursion's step, which reads the rows last found. */
  Row after(Plan.Recursion recursion, Relation last) {
    return new Row(
        this,
        field -> null,
        Map.of(recursion.name(), recursion.fields()),
        Map.of(recursion.name(), last));
  }

  Row root() {
    return outer == null ? this : outer.root();
  }

  Cell cell(Field field) {
    Cell cell = cells.apply(field);
    return cell != null
        ? cell
        : Objects.requireNonNull(outer, () -> "no field " + field + " in scope").cell(field);
  }

  Relation previous(Plan.Previous previous) {
    Relation last = recursions.get(previous.name());
    return last == null
        ? Objects.requireNonNull(outer, previous.name()).previous(previous)
        : last.under(
            Objects.requireNonNull(recursionFields.get(previous.name())), previous.fields());
  }
}
