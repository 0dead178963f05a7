package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
  private static final String SCHEMA =
      """
      CREATE TABLE items (id INT PRIMARY KEY, price INT NOT NULL CHECK (price > 0), sold_on DATE);
      CREATE VIEW nine AS SELECT id, price FROM items WHERE price = 9 AND sold_on IS NULL;
      CREATE VIEW free AS SELECT id FROM items WHERE price = 0;
      CREATE VIEW broken AS SELECT prize FROM items;
      CREATE VIEW recent AS SELECT id FROM items WHERE sold_on > CURRENT_DATE - 30;
      """;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  @TempDir Path folder;
  private String file;

  @BeforeEach
  void writeSchema() throws IOException {
    file = Files.writeString(folder.resolve("items.sql"), SCHEMA).toString();
  }

  private int run(String line) {
    out.reset();
    err.reset();
    return Main.run(
        Arrays.stream(line.split(" "))
            .map(
                word ->
                    word.replace("SCHEMA", file)
                        .replace("FOLDER", folder.toString())
                        .replace('~', ' '))
            .toArray(String[]::new),
        out,
        err);
  }

  private static String text(ByteArrayOutputStream stream) {
    return stream.toString(StandardCharsets.UTF_8);
  }

  @Test
  void printsTheScriptWithItsPurposeAndResult() {
    assertThat(run("generate SCHEMA nine")).isZero();
    assertThat(text(out))
        .isEqualTo(
            """
        -- nine: returns-a-row
        INSERT INTO items (id, price, sold_on) VALUES (1, 9, NULL);
        -- Shows: the view returns a row
        --
        -- ID | PRICE
        -- ---+------
        --  1 |     9
        """);
    assertThat(text(err)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "generate SCHEMA free,1",
    "generate SCHEMA,1",
    "generate SCHEMA --exclude free,3",
    "generate SCHEMA --exclude fr* --allow-undecided,0",
    "generate SCHEMA --shard 1/4,0",
    "generate SCHEMA nine --where id=3 --min-rows 2,1",
    "model SCHEMA nine,0",
    "--version,0",
    "--help,0",
    "completion,0"
  })
  void exitCodesSayWhatWasFound(String line, int exit) {
    assertThat(run(line)).isEqualTo(exit);
    assertThat(text(out)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "generate FOLDER/none.sql,none.sql",
    "generate SCHEMA nien,did you mean",
    "generate SCHEMA broken,items.sql:4:30: error: ",
    "generate SCHEMA nine --where cost>1,cost",
    "generate SCHEMA --query SELEC~1,query:1:",
    "generate SCHEMA --dialect db2,unknown dialect",
    "generate SCHEMA --shard 3/2,--shard",
    "generate SCHEMA --now soon,--now",
    "generate SCHEMA --timeout 0,timeout",
    "generate SCHEMA --threads 0,threads",
    "generate SCHEMA --solver x,solver",
    "generate SCHEMA --format xls,--format",
    "generate SCHEMA --out SCHEMA,is in the way",
    "generate SCHEMA --dialect mysql --format pgtap,pgTAP",
    "generat SCHEMA,generate",
    "generate,SCHEMA",
    "generate SCHEMA --jdbc-url jdbc:none:x,jdbc:none",
    "model SCHEMA,name the view"
  })
  void badInputGetsOneClearMessage(String line, String message) {
    assertThat(run(line)).isEqualTo(2);
    assertThat(text(out)).isEmpty();
    assertThat(text(err)).contains("error: ", message).doesNotContain("Exception", "\tat ");
  }

  @Test
  void theJsonReportHoldsEveryView() throws IOException {
    assertThat(run("generate SCHEMA --format json --now 2030-01-01T02:00+02:00")).isEqualTo(1);
    JsonNode views = new ObjectMapper().readTree(text(out)).get("views");
    assertThat(views)
        .extracting(view -> view.get("status").asText())
        .containsExactly("generated", "empty", "unsupported", "generated");
    assertThat(views.at("/0/cases/0/tables").toString())
        .isEqualTo("{\"items\":[{\"id\":1,\"price\":9,\"sold_on\":null}]}");
    assertThat(views.at("/0/cases/0/expected/rows").toString()).isEqualTo("[[1,9]]");
    assertThat(views.at("/2/reason").asText()).contains("items.sql:4:30");
    assertThat(views.findValuesAsText("now")).containsExactly("2030-01-01T00:00");
  }

  @Test
  void queriesReplaceTheViewsAndKeepTheirParameters() throws IOException {
    Files.writeString(
        folder.resolve("q.sql"), "-- name: at_price\nSELECT id FROM items WHERE price = :price;\n");
    Files.writeString(folder.resolve("given.sql"), "INSERT INTO items (id, price) VALUES (1, 77);");
    assertThat(
            run(
                "generate SCHEMA --queries FOLDER/q.sql --given FOLDER/given.sql --min-rows 2 --format json"))
        .isZero();
    JsonNode views = new ObjectMapper().readTree(text(out)).get("views");
    assertThat(views.findValuesAsText("view")).containsExactly("at_price");
    assertThat(views.at("/0/cases/0/parameters/price").asInt())
        .isEqualTo(views.at("/0/cases/0/tables/items/0/price").asInt())
        .isPositive();
    assertThat(views.at("/0/cases/0/tables").findValuesAsText("id")).doesNotContain("1");
  }

  @Test
  void outWritesAFolderForEachViewWithCases() {
    assertThat(run("generate SCHEMA nine free --format rider --out FOLDER/cases --quiet"))
        .isEqualTo(1);
    assertThat(folder.resolve("cases/nine/cases.json"))
        .content()
        .contains("{\"id\": 1, \"price\": 9, \"sold_on\": null}");
    assertThat(folder.resolve("cases/nine/returns-a-row.yml")).exists();
    assertThat(folder.resolve("cases/free")).doesNotExist();
    assertThat(text(out)).startsWith("nine: 1 case\nfree: empty: ");
    assertThat(text(err)).isEmpty();
  }

  @Test
  void aLiveDatabaseServesAsTheSchema() throws SQLException {
    try (Connection connection =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("items.db"))) {
      connection.createStatement().executeUpdate(SCHEMA);
    }
    assertThat(run("generate jdbc:sqlite:FOLDER/items.db nine")).isZero();
    assertThat(text(out)).contains("VALUES (1, 9, NULL);");
  }

  @ParameterizedTest
  @CsvSource({
    "price = 9,price = 9,0,nine: returns-a-row",
    "price = 9,price = 8,1,nine: failed",
    "price > 0,price > 50,1,refuses the rows"
  })
  void casesAreAlsoRunInTheUsersDatabaseAndRolledBack(
      String ours, String theirs, int exit, String message) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:users")) {
      connection.createStatement().execute(SCHEMA.replace(ours, theirs).replace("prize", "price"));
      assertThat(run("generate SCHEMA nine --jdbc-url jdbc:h2:mem:users")).isEqualTo(exit);
      assertThat(text(out)).contains(message);
      assertThat(connection.createStatement().executeQuery("SELECT * FROM items").next()).isFalse();
    }
  }

  @Test
  void thePrintedModelIsSolved() throws IOException {
    assertThat(run("model SCHEMA nine")).isZero();
    Files.writeString(folder.resolve("nine.mzn"), text(out));
    assertThat(run("solve FOLDER/nine.mzn")).isZero();
    assertThat(text(out)).contains("9", "----------");
  }

  @Test
  void aFullDiskGetsOneLine() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int next) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThat(Main.run(new String[] {"generate", file, "nine"}, full, err)).isEqualTo(2);
    assertThat(text(err).lines())
        .containsExactly("error: cannot write the output: No space left on device");
  }
}
