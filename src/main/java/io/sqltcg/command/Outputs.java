package io.sqltcg.command;

import io.sqltcg.Row;
import io.sqltcg.ViewOutput;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import io.sqltcg.verify.Bags;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works on a view's results once they are plain values, as saved cases and exports have them. */
public final class Outputs {
  private Outputs() {}

  /** The positions, from 0, of the columns whose values are the same in the user's engine. */
  public static List<Integer> checkedPositions(ViewOutput output) {
    Set<Integer> unchecked = uncheckedPositions(output);
    return positions(output).filter(at -> !unchecked.contains(at)).toList();
  }

  /** The positions of the rows of one result that the other lacks, as {@link Bags} has it. */
  public static BitSet unmatched(ViewOutput own, ViewOutput other) {
    Set<Integer> unchecked = new HashSet<>(uncheckedPositions(own));
    unchecked.addAll(uncheckedPositions(other));
    List<List<Datum>> rows = data(own);
    List<List<Datum>> lacking =
        new ArrayList<>(Bags.compare(rows, data(other), unchecked).missing());
    BitSet unmatched = new BitSet();
    // Of equal rows, the last ones are those without a partner.
    for (int at = rows.size() - 1; at >= 0; at--) {
      unmatched.set(at, lacking.remove(rows.get(at)));
    }
    return unmatched;
  }

  /** A value as SQL would write it, in no dialect in particular. */
  public static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("'", "''") + "'";
    } else if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    return value == null ? "NULL" : value.toString();
  }

  /** The result in the form that a search gives it, but without types. */
  static Result result(ViewOutput output) {
    if (output.error().isPresent()) {
      return new Result.Failure(Result.Cause.OTHER_DATA_ERROR, output.error().get());
    }
    SqlType untyped = SqlType.of(SqlType.Kind.OTHER);
    List<Field> fields = output.columns().stream().map(name -> new Field(name, untyped)).toList();
    return new Result.Rows(fields, data(output), uncheckedPositions(output));
  }

  private static Stream<Integer> positions(ViewOutput output) {
    return IntStream.range(0, output.columns().size()).boxed();
  }

  private static Set<Integer> uncheckedPositions(ViewOutput output) {
    return positions(output)
        .filter(at -> output.unchecked().contains(output.columns().get(at)))
        .collect(Collectors.toSet());
  }

  private static List<List<Datum>> data(ViewOutput output) {
    return output.rows().stream().map(Outputs::data).toList();
  }

  private static List<Datum> data(Row row) {
    return row.values().stream().map(Outputs::datum).toList();
  }

  private static Datum datum(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return new Datum.Numeric(number);
    } else if (value instanceof Boolean truth) {
      return new Datum.Bool(truth);
    }
    return value == null ? Datum.NULL : new Datum.Text(value.toString());
  }
}
