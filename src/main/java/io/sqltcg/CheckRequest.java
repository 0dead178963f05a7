package io.sqltcg;

import io.sqltcg.search.Checklist;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** What a check asks of each view, and what fails it. Instances are immutable. */
public final class CheckRequest {
  /** A view's saved cases, and the clock at which their results hold. */
  record Saved(String view, Optional<LocalDateTime> now, List<ViewCase> cases) {}

  final List<String> assertions;
  final Set<String> disabled;
  final Finding.Level failOn;
  final BiPredicate<String, Finding> known;
  final List<Saved> saved;

  private CheckRequest(
      List<String> assertions,
      Set<String> disabled,
      Finding.Level failOn,
      BiPredicate<String, Finding> known,
      List<Saved> saved) {
    this.assertions = assertions;
    this.disabled = disabled;
    this.failOn = failOn;
    this.known = known;
    this.saved = saved;
  }

  /** Every rule, and the assertions that stand above each view. Only errors fail a view. */
  public static CheckRequest defaults() {
    return new CheckRequest(
        List.of(), Set.of(), Finding.Level.ERROR, (view, finding) -> false, List.of());
  }

  /** The names of all rules. */
  public static List<String> rules() {
    return Checklist.rules();
  }

  /** The names of the rules that this check runs. */
  public List<String> enabled() {
    return rules().stream().filter(rule -> !disabled.contains(rule)).toList();
  }

  /** With an assertion about each view, such as {@code unique (id)} or {@code always n > 0}. */
  public CheckRequest asserting(String assertion) {
    return new CheckRequest(with(assertions, assertion), disabled, failOn, known, saved);
  }

  /**
   * Without a rule.
   *
   * @throws IllegalArgumentException if there is no such rule
   */
  public CheckRequest disabling(String rule) {
    Set<String> more = Set.copyOf(with(disabled, Checklist.rule(rule)));
    return new CheckRequest(assertions, more, failOn, known, saved);
  }

  /**
   * Without any rule but these. With {@code saved-case} alone, no solver is used.
   *
   * @throws IllegalArgumentException if there is no such rule
   */
  public CheckRequest only(String... rules) {
    List<String> kept = Stream.of(rules).map(Checklist::rule).toList();
    CheckRequest request = this;
    for (String rule : rules()) {
      request = kept.contains(rule) ? request : request.disabling(rule);
    }
    return request;
  }

  /** With the least level at which a finding fails its view. */
  public CheckRequest failingOn(Finding.Level level) {
    return new CheckRequest(assertions, disabled, level, known, saved);
  }

  /**
   * Without the findings that are known already. The test gets a view's name and a finding, from
   * any thread, and is not asked about saved cases.
   */
  public CheckRequest excusing(BiPredicate<String, Finding> isKnown) {
    return new CheckRequest(assertions, disabled, failOn, known.or(isKnown), saved);
  }

  /**
   * With a view's saved cases, which must still load and give their expected results.
   *
   * @param now the clock at which they were made, if the view reads it
   */
  public CheckRequest replaying(String view, Optional<LocalDateTime> now, List<ViewCase> cases) {
    Saved more = new Saved(view, now, List.copyOf(cases));
    return new CheckRequest(assertions, disabled, failOn, known, with(saved, more));
  }

  private static <T> List<T> with(Collection<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
