package io.sqltcg.sql.read.live;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A live database's declarations, as a script.
 *
 * @param name the database's URL without its credentials and other settings
 */
public record Dump(String name, Dialect dialect, String script) {
  private static final Pattern SECRET =
      Pattern.compile("(?i)(?:password|pwd)\\d?=([^&;]+)|//[^/@:]*:([^/]+)@");

  /**
   * Reads the catalogue, and writes nothing.
   *
   * @param password used unless the URL holds one
   * @throws SqlException if the database cannot be read; the message holds no password
   */
  public static Dump of(String url, Optional<String> password) {
    String name =
        url.replaceAll("(?s)[?;].*", "")
            .replaceAll("//.*@", "//")
            .replaceAll(":[^:]*@", ":@")
            .replaceAll("(?i)\\(?(password|pwd)=.*", "");
    try {
      Engine engine = engineOf(url);
      Properties settings = new Properties();
      settings.putAll(engine.readOnlySettings());
      password
          .filter(given -> !SECRET.matcher(url).find())
          .ifPresent(given -> settings.put("password", given));
      // MariaDB's driver speaks to MySQL too.
      String address = url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:");
      try (Connection connection = DriverManager.getConnection(address, settings)) {
        return new Dump(name, engine.dialect(), engine.script(connection));
      }
    } catch (SQLException | RuntimeException failure) {
      // Drivers report a malformed URL with any kind of exception.
      String reason =
          String.valueOf(failure.getMessage()).lines().findFirst().orElse("").replace(url, name);
      throw new SqlException(
          SqlException.Code.UNREADABLE_FILE,
          Span.NONE,
          "cannot read " + name + ": " + hidden(reason, url, password));
    }
  }

  private static Engine engineOf(String url) throws SQLException {
    String[] parts = url.split(":", 3);
    return switch (parts.length < 3 ? "" : parts[1]) {
      case "postgresql" -> new PostgresEngine();
      case "mysql", "mariadb" -> new MysqlEngine();
      case "sqlite" -> new SqliteEngine();
      case "h2" -> new H2Engine();
      default ->
          throw new SQLException(
              "only PostgreSQL, MySQL, MariaDB, SQLite and H2 can be read live; give a script of the schema instead");
    };
  }

  private static String hidden(String message, String url, Optional<String> password) {
    Stream<String> inUrl =
        SECRET.matcher(url).results().map(found -> found.group(found.group(1) == null ? 2 : 1));
    return Stream.concat(inUrl, password.stream())
        .filter(secret -> !secret.isEmpty())
        .reduce(message, (text, secret) -> text.replace(secret, "***"));
  }
}
