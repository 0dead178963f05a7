package io.sqltcg.search;

import io.sqltcg.sql.data.Dataset;

/** How the search for one goal ended. */
sealed interface Outcome {
  /** Rows on which H2 has shown that the goal holds. They are still loaded. */
  record Found(Dataset rows) implements Outcome {}

  /**
   * There are no such rows within some bounds.
   *
   * @param bounds the words for them, such as "up to 2 rows a table"
   */
  record None(String bounds) implements Outcome {
    /** The same bounds, where there is a reason to make no claim on them. */
    Open doubted(String reason) {
      return new Open(reason + "; there is no such database with " + bounds);
    }
  }

  /** Neither is known. */
  record Open(String reason) implements Outcome {}
}
