package io.sqltcg.search;

import io.sqltcg.sql.source.Span;
import java.util.List;
import java.util.Optional;

/**
 * What one command found out about one view.
 *
 * @param reason empty where there is nothing to explain
 */
public record Verdict(
    Status status,
    String reason,
    List<Case> cases,
    List<Target> targets,
    List<Finding> findings,
    List<String> warnings) {
  /** The answers of {@code generate}, of {@code diff} and of {@code check}. */
  public enum Status {
    GENERATED,
    EMPTY,
    DIFFERENT,
    SAME,
    UNSTABLE,
    ADDED,
    REMOVED,
    PASSED,
    FAILED,
    UNDECIDED,
    UNSUPPORTED
  }

  /** How far a suite got with a goal. */
  public enum Progress {
    COVERED,
    INFEASIBLE,
    UNDECIDED
  }

  /**
   * One goal of a suite.
   *
   * @param span the part of the view that it is about
   * @param detail the name of the case that covers it, or else why none does
   */
  public record Target(
      String description, boolean mutant, Span span, Progress progress, String detail) {}

  /**
   * A fault that {@code check} found.
   *
   * @param witness the name of the case that shows it
   * @param subject what tells it from the view's other findings of this rule
   */
  public record Finding(
      String rule,
      boolean error,
      String message,
      Span span,
      Optional<String> witness,
      String subject) {
    public Finding(
        String rule, boolean error, String message, Span span, Optional<String> witness) {
      this(rule, error, message, span, witness, witness.orElse(""));
    }
  }

  public static Verdict of(Status status, String reason, List<Case> cases) {
    return new Verdict(status, reason, cases, List.of(), List.of(), List.of());
  }
}
