package io.sqltcg;

import java.util.Optional;

/**
 * A fault that a check found.
 *
 * @param rule the rule's name, such as {@code not-in-null}
 * @param witness the name of the view's case that shows it, if the rule has witnesses
 */
public record Finding(
    String rule, Level level, String message, Place place, Optional<String> witness) {

  /** How sure it is that the view's author wants to change something. */
  public enum Level {
    WARNING,
    ERROR
  }
}
