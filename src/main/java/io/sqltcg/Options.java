package io.sqltcg;

import io.sqltcg.sql.dialect.Dialect;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** How a schema is read, and what a search may spend. Instances are immutable. */
public final class Options {
  final Optional<Dialect> dialect;
  final Map<String, String> placeholders;
  final List<String> queries;
  final List<Path> queryFiles;
  final List<Path> givenFiles;
  final int maxRows;
  final Duration timeout;
  final Duration readingTimeout;
  final long seed;
  final LocalDateTime now;
  final int threads;
  final Optional<String> minizinc;
  final Optional<String> jdbcUrl;
  final ProgressListener listener;

  private Options(Builder builder) {
    dialect = builder.dialect;
    placeholders = Map.copyOf(builder.placeholders);
    queries = List.copyOf(builder.queries);
    queryFiles = List.copyOf(builder.queryFiles);
    givenFiles = List.copyOf(builder.givenFiles);
    maxRows = builder.maxRows;
    timeout = builder.timeout;
    readingTimeout = builder.readingTimeout;
    seed = builder.seed;
    now = builder.now;
    threads = builder.threads;
    minizinc = builder.minizinc;
    jdbcUrl = builder.jdbcUrl;
    listener = builder.listener;
  }

  /** The options of a command without flags. */
  public static Options defaults() {
    return builder().build();
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects options. Each method throws {@link IllegalArgumentException} for a bad value. */
  public static final class Builder {
    private static final String EXTERNAL = "minizinc";
    private static final Duration LONGEST = Duration.ofDays(365);

    private Optional<Dialect> dialect = Optional.empty();
    private final Map<String, String> placeholders = new HashMap<>();
    private final List<String> queries = new ArrayList<>();
    private final List<Path> queryFiles = new ArrayList<>();
    private final List<Path> givenFiles = new ArrayList<>();
    private int maxRows = 256;
    private Duration timeout = Duration.ofSeconds(30);
    private Duration readingTimeout = LONGEST;
    private long seed;
    private LocalDateTime now = LocalDate.now(ZoneOffset.UTC).atStartOfDay();
    private int threads = Runtime.getRuntime().availableProcessors();
    private Optional<String> minizinc = Optional.empty();
    private Optional<String> jdbcUrl = Optional.empty();
    private ProgressListener listener = new ProgressListener() {};

    private Builder() {}

    /** One of h2, postgres, mysql, sqlite, mssql and oracle; by default detected from the text. */
    public Builder dialect(String name) {
      List<Dialect> all = List.of(Dialect.values());
      dialect = all.stream().filter(each -> each.id().equalsIgnoreCase(name)).findFirst();
      require(
          dialect.isPresent(),
          "unknown dialect '"
              + name
              + "'; use one of "
              + all.stream().map(Dialect::id).collect(Collectors.joining(", ")));
      return this;
    }

    /** Gives a value to Flyway's <code>${key}</code>. */
    public Builder placeholder(String key, String value) {
      placeholders.put(key, value);
      return this;
    }

    /** Adds a plain SELECT that is treated as a view. */
    public Builder query(String sql) {
      queries.add(sql);
      return this;
    }

    /** Adds a file of such queries, each after a line {@code -- name: x}. */
    public Builder queries(Path file) {
      queryFiles.add(file);
      return this;
    }

    /** Adds a file of INSERTs of rows that exist: cases may refer to them, and never collide. */
    public Builder given(Path file) {
      givenFiles.add(file);
      return this;
    }

    /** The most rows in one table; 256 by default. */
    public Builder maxRows(int rows) {
      require(rows >= 1, "the most rows must be at least 1, not " + rows);
      maxRows = rows;
      return this;
    }

    /**
     * The time for one view; 30 seconds by default. Once set, it also bounds reading the schema,
     * which gets 10 seconds at least.
     */
    public Builder timeout(Duration time) {
      require(time.compareTo(Duration.ZERO) > 0, "the timeout must be more than 0");
      timeout = time.compareTo(LONGEST) > 0 ? LONGEST : time;
      readingTimeout = timeout;
      return this;
    }

    /** Varies the cases. The same input, seed and clock give the same cases. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** The time, in UTC, that views read from the clock; by default the start of today. */
    public Builder now(LocalDateTime time) {
      require(
          time.getYear() >= 1 && time.getYear() <= 9999, "the clock's year must be from 1 to 9999");
      now = time;
      return this;
    }

    /** How many views are worked on at once; by default one for each processor. */
    public Builder threads(int count) {
      require(count >= 1, "the number of threads must be at least 1, not " + count);
      threads = count;
      return this;
    }

    /** {@code z3}, which is embedded and the default, or {@code minizinc[:ID]} if installed. */
    public Builder solver(String name) {
      boolean external = (name + ":").startsWith(EXTERNAL + ":");
      require(
          external || name.equals("z3"), "unknown solver '" + name + "'; use z3 or minizinc[:ID]");
      minizinc =
          external
              ? Optional.of(name.substring(Math.min(name.length(), EXTERNAL.length() + 1)))
              : Optional.empty();
      return this;
    }

    /**
     * Also runs each case in this database, and rolls back. A view with a case that comes out
     * otherwise there has {@link ViewStatus#FAILED}. {@code SQLTCG_PASSWORD} may hold the password.
     */
    public Builder jdbcUrl(String url) {
      require(url.startsWith("jdbc:"), "a JDBC URL starts with jdbc:");
      jdbcUrl = Optional.of(url);
      return this;
    }

    /** Who is told of each view as it is done. */
    public Builder listener(ProgressListener progress) {
      listener = progress;
      return this;
    }

    /** The options as they stand. */
    public Options build() {
      return new Options(this);
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
