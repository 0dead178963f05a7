package io.sqltcg.sql.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sqltcg.sql.schema.Schema;
import io.sqltcg.sql.source.SqlException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads a script in each dialect's own style, and compares it with the outline beside it. */
class ScriptsTest {
  static List<String> scripts() {
    return List.of(
        "h2-history",
        "mssql-scripted",
        "mysql-dump",
        "mysql-history",
        "oracle-scripted",
        "postgres-history",
        "sqlite-history");
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesTheOutline(String name) {
    Schema schema = SchemaReader.detecting().read(name + ".sql", Outline.resource(name + ".sql"));
    assertThat(name).startsWith(schema.dialect().id());
    assertThat(Outline.of(schema)).isEqualTo(Outline.resource(name + ".txt"));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesItTooAsAWordProcessorSavesIt(String name) {
    String script =
        Outline.resource(name + ".sql")
            .replace("\n", "\r\n")
            .replaceAll("(CREATE|NOT|DELIMITER|,) ", "$1\u00a0");
    InputStream saved = new ByteArrayInputStream(script.getBytes(StandardCharsets.UTF_16));
    assertThat(Outline.of(SchemaReader.detecting().read(name + ".sql", saved)))
        .isEqualTo(Outline.resource(name + ".txt"));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void failsOnlyWithOurOwnErrorsWhenDamaged(String name) {
    List<String> pieces =
        List.of(Outline.resource(name + ".sql").split("(?<=[\\s(),;.])|(?=[(),;.])", -1));
    Random random = new Random(name.hashCode());
    for (int round = 0; round < Integer.getInteger("sqltcg.fuzz", 40); round++) {
      List<String> damaged = new ArrayList<>(pieces);
      for (int edit = 0; edit < 8; edit++) {
        int at = random.nextInt(damaged.size());
        damaged.set(at, random.nextBoolean() ? "" : pieces.get(random.nextInt(pieces.size())));
      }
      String script = String.join("", damaged);
      Throwable thrown =
          catchThrowable(() -> Outline.of(SchemaReader.detecting().read("damaged.sql", script)));
      if (thrown != null) {
        assertThat(thrown).as("round %d", round).isInstanceOf(SqlException.class);
      }
    }
  }
}
