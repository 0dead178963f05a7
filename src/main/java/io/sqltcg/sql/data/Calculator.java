package io.sqltcg.sql.data;

import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.type.Datum;
import java.util.List;
import java.util.Optional;

/** Computes expressions that read no table, as the user's engine would. */
public interface Calculator {
  /**
   * The value of {@code expression} for each list of arguments; empty where it fails on them.
   *
   * @param parameters the fields that the expression reads, in the order of the arguments
   * @throws SqlException if the expression holds a function that cannot be computed at all
   */
  List<Optional<Datum>> calculate(
      Scalar expression, List<Field> parameters, List<List<Datum>> arguments);
}
