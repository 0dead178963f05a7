package io.sqltcg.sql.source;

/** Something in the user's SQL that is wrong, or that we cannot handle. */
public final class SqlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What kind of trouble it is. */
  public enum Code {
    UNREADABLE_FILE,
    SYNTAX,
    UNKNOWN_NAME,
    AMBIGUOUS_NAME,
    TYPE_MISMATCH,
    VIEW_CYCLE,
    LIMIT_EXCEEDED,
    UNSUPPORTED
  }

  private final Code code;
  private final transient Span span;
  private final String reason;

  public SqlException(Code code, Span span, String reason) {
    super(span.file().name().isEmpty() ? reason : span + ": " + reason);
    this.code = code;
    this.span = span;
    this.reason = reason;
  }

  public static SqlException unsupported(Span span, String reason) {
    return new SqlException(Code.UNSUPPORTED, span, reason);
  }

  public Code code() {
    return code;
  }

  public Span span() {
    return span;
  }

  /** The cause, without its place. */
  public String reason() {
    return reason;
  }

  /** Whether the user has something to correct, as opposed to a limit of ours. */
  public boolean isMistake() {
    return code != Code.UNSUPPORTED && code != Code.LIMIT_EXCEEDED;
  }
}
