package io.sqltcg;

import java.util.Optional;

/**
 * One goal of a suite, and how far the suite got with it.
 *
 * @param goal what a case must show, in the view's own words
 * @param witness the name of the case that covers it
 * @param reason why no case does; empty if one does
 * @param place the part of the view that it is about, if it is about one
 */
public record GoalResult(
    String goal,
    Kind kind,
    Status status,
    Optional<String> witness,
    String reason,
    Optional<Place> place) {
  /** Where goals come from. */
  public enum Kind {
    /** A situation that the view's conditions, joins or groups can be in. */
    COVERAGE,
    /** A small fault, which some case must expose. */
    MUTANT
  }

  /** What became of a goal. */
  public enum Status {
    COVERED,
    /** No database within the stated bounds meets it. */
    INFEASIBLE,
    UNDECIDED
  }
}
