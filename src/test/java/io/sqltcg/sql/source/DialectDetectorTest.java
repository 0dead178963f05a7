package io.sqltcg.sql.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.sqltcg.sql.dialect.Dialect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectDetectorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          H2       | CREATE TABLE t (id INT PRIMARY KEY, serial TEXT, number INT, note VARCHAR(9))
          H2       | CREATE VIEW v AS SELECT a, b number FROM t WHERE c = 'x::y AUTO_INCREMENT'
          H2       | CREATE CACHED TABLE t (id INT AUTO_INCREMENT)
          POSTGRES | CREATE TABLE t (id serial)
          POSTGRES | CREATE TABLE t (tags text[]); CREATE VIEW v AS SELECT tags[n] FROM t
          MYSQL    | CREATE TABLE `t` (id INT AUTO_INCREMENT)
          SQLITE   | CREATE TABLE [t] (id INTEGER PRIMARY KEY AUTOINCREMENT, a NVARCHAR(9))
          SQLITE   | CREATE TABLE t (id INTEGER PRIMARY KEY, a TEXT, b BLOB)
          MSSQL    | CREATE TABLE dbo.t (id INT IDENTITY(1, 1), a NVARCHAR(MAX))
          ORACLE   | CREATE TABLE t (id NUMBER(9), a VARCHAR2(9))
          """)
  void tellsTheDialect(Dialect dialect, String script) {
    DialectDetector detector = new DialectDetector();
    detector.add(script);
    assertThat(detector.dialect()).isEqualTo(dialect);
  }
}
