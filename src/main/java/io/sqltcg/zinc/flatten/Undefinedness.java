package io.sqltcg.zinc.flatten;

/** What an undefined value, such as a quotient by zero, does to the constraint around it. */
public enum Undefinedness {
  /** The nearest Boolean expression is false. */
  RELATIONAL,
  /** A Boolean expression is undefined unless its other operands settle it. */
  KLEENE,
  /** The whole constraint is undefined. */
  STRICT
}
