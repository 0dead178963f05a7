package io.sqltcg;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bad input: a file that cannot be read, an unknown view, or a mistake in a view that was named.
 */
public final class SqltcgException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final transient @Nullable Place place;

  /** A mistake that has no place in a file. */
  public SqltcgException(String reason) {
    this(reason, null, null);
  }

  /** A mistake, with its place and its cause where it has them. */
  public SqltcgException(String reason, @Nullable Place place, @Nullable Throwable cause) {
    super(place == null ? reason : place + ": " + reason, cause);
    this.reason = reason;
    this.place = place;
  }

  /** The message without the place. */
  public String reason() {
    return reason;
  }

  /** Where the mistake is. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }
}
