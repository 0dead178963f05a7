package io.sqltcg.encode;

import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.UnaryOperator;

/**
 * A call whose value hangs on the number of rows of its input.
 *
 * @param undo from a value that is computed from the call, back to the call's own
 */
record Tally(Object call, Plan input, Kind kind, UnaryOperator<BigDecimal> undo) {
  /** What one more row does to the value. */
  enum Kind {
    /** It adds at most one. */
    COUNT,
    /** It adds any amount. */
    SUM,
    /** It moves the value between the least and the greatest of the rows. */
    MEAN
  }

  Tally(Object call, Plan input, Kind kind) {
    this(call, input, kind, UnaryOperator.identity());
  }

  /** A count that is lessened or divided must be that much larger. */
  Tally after(Scalar.Arithmetic.Operator operator, BigDecimal constant) {
    UnaryOperator<BigDecimal> step =
        switch (operator) {
          case SUBTRACT -> constant::add;
          case DIVIDE -> constant::multiply;
          case QUOTIENT -> value -> value.add(BigDecimal.ONE).multiply(constant);
          case MULTIPLY ->
              constant.signum() > 0 && constant.compareTo(BigDecimal.ONE) < 0
                  ? value -> value.divide(constant, 0, RoundingMode.CEILING)
                  : UnaryOperator.identity();
          case ADD, REMAINDER -> UnaryOperator.identity();
        };
    return new Tally(call, input, kind, value -> undo.apply(step.apply(value)));
  }
}
