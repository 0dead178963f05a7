package io.sqltcg.search;

import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rules out many aims with one query. Most aims need a row of some operator's input to meet a
 * condition. So the conditions of all aims on one input are computed side by side, and only an aim
 * whose condition holds on some row is worth a query of its own.
 */
final class Screen {
  /** A query with a column for each of some conditions on the rows of one input. */
  static final class Sieve {
    private final Plan input;
    private final List<Plan.Named<Scalar>> conditions = new ArrayList<>();
    private @Nullable Plan query;

    private Sieve(Plan input) {
      this.input = input;
    }

    /** Always the same object, so that H2 prepares it once. */
    Plan query() {
      if (query == null) {
        query = new Plan.Project(input, conditions, Span.NONE);
      }
      return query;
    }

    /** The columns that are true on no row of the query's result. */
    BitSet neverTrue(Result result) {
      BitSet never = new BitSet();
      if (result instanceof Result.Rows rows) {
        for (int column = 0; column < conditions.size(); column++) {
          int at = column;
          never.set(
              column,
              !rows.unchecked().contains(column)
                  && rows.rows().stream()
                      .noneMatch(row -> row.get(at).equals(new Datum.Bool(true))));
        }
      }
      return never;
    }
  }

  /** Where an aim's condition is computed. */
  record Place(Sieve sieve, int column) {}

  private final Map<Aim, Place> places = new HashMap<>();

  Screen(List<Aim> aims) {
    Map<Plan, Sieve> sieves = new IdentityHashMap<>();
    for (Aim aim : aims) {
      aim.precondition()
          .ifPresent(
              filter -> {
                Sieve sieve = sieves.computeIfAbsent(filter.input(), Sieve::new);
                places.put(aim, new Place(sieve, sieve.conditions.size()));
                sieve.conditions.add(
                    new Plan.Named<>(new Field("holds", SqlType.BOOLEAN), filter.condition()));
              });
    }
    places
        .entrySet()
        .removeIf(
            entry -> entry.getValue().sieve().conditions.size() == 1 && !entry.getKey().isMutant());
  }

  /** Empty for an aim whose own query costs no more. */
  Optional<Place> placeOf(Aim aim) {
    return Optional.ofNullable(places.get(aim));
  }
}
