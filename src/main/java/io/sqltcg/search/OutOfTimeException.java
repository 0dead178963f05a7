package io.sqltcg.search;

import java.math.BigDecimal;
import java.time.Duration;

/** A view's time is up, or its thread was interrupted. */
final class OutOfTimeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutOfTimeException(Duration limit) {
    super(
        "the time limit of "
            + BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString()
            + " s was reached",
        null,
        false,
        false);
  }
}
