package io.sqltcg;

/** Whether a comparison takes the order of rows into account. */
public enum RowOrder {
  /** Results are bags, and an ORDER BY matters only under a LIMIT. */
  IGNORED,
  /** Results are lists, unless neither side has an ORDER BY. */
  COMPARED
}
