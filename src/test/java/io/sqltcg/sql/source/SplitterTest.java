package io.sqltcg.sql.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.sqltcg.sql.dialect.Dialect;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplitterTest {
  private static List<String> split(Dialect dialect, String script) {
    return SqlInput.text("s.sql", script).declarations(dialect).stream()
        .map(statement -> statement.span().line() + " " + statement.span().text())
        .toList();
  }

  @Test
  void passesCopyRowsAndKeepsLines() {
    String script =
        """
        \\set ON_ERROR_STOP on
        COPY t (a) FROM stdin;
        it's; CREATE TABLE trap (a int);
        \\.
        INSERT INTO t VALUES ('a;
        b'); CREATE RULE r AS ON INSERT TO t DO (SELECT 1; SELECT 2);
        ALTER PUBLICATION p
        DROP TABLE t;
        CREATE VIEW v AS SELECT 1


        WHERE true""";
    assertThat(split(Dialect.POSTGRES, script))
        .containsExactly(
            "1 \\set ON_ERROR_STOP on",
            "6 CREATE RULE r AS ON INSERT TO t DO (SELECT 1; SELECT 2)",
            "7 ALTER PUBLICATION p DROP TABLE t",
            "9 CREATE VIEW v AS SELECT 1 WHERE true");
  }

  @Test
  void keepsColumnsAfterDataOnTheSameLine() {
    Span span =
        SqlInput.text("s.sql", "INSERT INTO t VALUES (1); DROP TABLE t")
            .declarations(Dialect.H2)
            .get(0)
            .span();
    assertThat(span).hasToString("s.sql:1:27");
  }

  @Test
  void followsDelimiters() {
    assertThat(
            split(
                Dialect.MYSQL,
                "DELIMITER //\nCREATE PROCEDURE p() BEGIN a; END//\nDELIMITER ;\nDROP TABLE t;"))
        .containsExactly(
            "1 DELIMITER //",
            "2 CREATE PROCEDURE p() BEGIN a; END",
            "3 DELIMITER ;",
            "4 DROP TABLE t");
  }

  @Test
  void splitsTransactSqlWithoutSemicolons() {
    String script =
        """
        DROP TABLE IF EXISTS a
        CREATE TABLE a (x int) ALTER TABLE a ADD FOREIGN KEY (x) REFERENCES b ON DELETE SET NULL
        GRANT SELECT ON a TO u WITH GRANT OPTION
        INSERT a SELECT 1 AS go
        CREATE VIEW v AS SELECT CASE x WHEN 1 THEN 2 ELSE 3 END y FROM a
        GO -- done
        """;
    assertThat(split(Dialect.MSSQL, script))
        .containsExactly(
            "1 DROP TABLE IF EXISTS a",
            "2 CREATE TABLE a (x int)",
            "2 ALTER TABLE a ADD FOREIGN KEY (x) REFERENCES b ON DELETE SET NULL",
            "3 GRANT SELECT ON a TO u WITH GRANT OPTION",
            "5 CREATE VIEW v AS SELECT CASE x WHEN 1 THEN 2 ELSE 3 END y FROM a");
  }

  @Test
  void keepsNoneOfALongStreamOfData() {
    String row = "INSERT INTO t VALUES ('" + "x".repeat(100_000) + "');\n";
    int rows = 330;
    List<Statement> statements =
        repeated(row, rows, "  CREATE TABLE u (a int)").declarations(Dialect.POSTGRES);
    assertThat(statements)
        .singleElement()
        .extracting(Statement::span)
        .hasToString("big.sql:" + (rows + 1) + ":3");
    assertThat(statements.get(0).span().file().text()).hasSizeLessThan(100);
  }

  private static SqlInput repeated(String line, int times, String ending) {
    byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
    List<InputStream> parts = new ArrayList<>();
    IntStream.range(0, times).forEach(i -> parts.add(new ByteArrayInputStream(bytes)));
    parts.add(new ByteArrayInputStream(ending.getBytes(StandardCharsets.UTF_8)));
    return SqlInput.stream("big.sql", new SequenceInputStream(Collections.enumeration(parts)));
  }
}
