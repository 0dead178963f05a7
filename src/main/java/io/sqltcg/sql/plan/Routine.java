package io.sqltcg.sql.plan;

import java.util.Optional;

/**
 * A function that the model does not define, and that H2 computes if it can.
 *
 * @param name the function as the user wrote it
 * @param h2 H2 SQL with the same meaning, in which {@code {0}}, {@code {1}} and so on stand for the
 *     arguments; empty where H2 has none
 * @param strict whether any NULL argument makes the result NULL
 */
public record Routine(String name, Optional<String> h2, boolean strict, Fidelity fidelity) {
  /** How far H2's result can be trusted to be the user's engine's. */
  public enum Fidelity {
    /** The same value. */
    EXACT,
    /** A value that may be spelt otherwise; an output that depends on it is unchecked. */
    APPROXIMATE,
    /** Another value on each run, as with a random number. */
    VOLATILE
  }
}
