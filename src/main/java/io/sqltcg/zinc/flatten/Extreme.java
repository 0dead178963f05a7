package io.sqltcg.zinc.flatten;

/** An end of an order. */
enum Extreme {
  LEAST,
  GREATEST;

  /** Of two things that belong to the two ends, the one at this end. */
  <T> T of(T least, T greatest) {
    return this == LEAST ? least : greatest;
  }
}
