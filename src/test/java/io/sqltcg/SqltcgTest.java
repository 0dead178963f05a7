package io.sqltcg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqltcgTest {
  private static final String SCHEMA =
      """
      CREATE TABLE items (id INT PRIMARY KEY, price INT NOT NULL CHECK (price > 0));
      CREATE VIEW cheap AS SELECT id, price FROM items WHERE price < 10;
      CREATE VIEW broken AS SELECT cost FROM items;
      CREATE VIEW tmp_all AS SELECT id FROM items;
      """;

  private final Sqltcg schema = Sqltcg.parse("items.sql", SCHEMA, Options.defaults());

  private ViewCase cheap() {
    return schema
        .generate(Selection.of("CHEAP"), RowRequest.atLeast(2).where("price > 7"))
        .views()
        .get(0)
        .cases()
        .get(0);
  }

  @Test
  void aCaseGivesTheValuesThatWereChosen() {
    assertThat(cheap().rows("ITEMS"))
        .hasSize(2)
        .allMatch(row -> row.getLong("price") == 8 || row.getLong("price") == 9);
  }

  @Test
  void aMistakeStopsTheRunOnlyInAViewThatWasNamed() {
    assertThat(schema.generate(Selection.all()).views())
        .extracting(ViewResult::status)
        .containsExactly(ViewStatus.GENERATED, ViewStatus.UNSUPPORTED, ViewStatus.GENERATED);
    assertThatThrownBy(() -> schema.generate(Selection.of("broken")))
        .isInstanceOf(SqltcgException.class)
        .hasMessageStartingWith("items.sql:3:30: ");
  }

  @Test
  void shardsShareOutWhatIsNotExcluded() {
    Selection kept = Selection.all().excluding("TMP_*");
    assertThat(schema.views(kept.shard(1, 2))).containsExactly("cheap");
    assertThat(schema.views(kept.shard(2, 2))).containsExactly("broken");
  }

  @ParameterizedTest
  @CsvSource({
    "price > 0,price > 100,check",
    "price,cost,no column price",
    "id INT,id DATE,whose type is date"
  })
  void aReplaySaysWhatNoLongerFits(String before, String after, String message) {
    Sqltcg changed = Sqltcg.parse("items.sql", SCHEMA.replace(before, after), Options.defaults());
    assertThatThrownBy(() -> changed.replay("cheap", cheap()))
        .isInstanceOf(SqltcgException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "shop,h2",
    "helpdesk.postgres,postgres",
    "blog.mysql,mysql",
    "library.sqlite,sqlite",
    "hotel.mssql,mssql",
    "school.oracle,oracle"
  })
  void everySampleViewGetsACaseThatReplays(String name, String dialect) {
    Path file = Path.of("sql-samples", name + ".sql");
    Sqltcg sample = Sqltcg.read(file, Options.builder().threads(3).build());
    Report report = sample.generate(Selection.all());
    assertThat(report.dialect()).isEqualTo(dialect);
    assertThat(report.views())
        .isNotEmpty()
        .allSatisfy(
            view -> {
              assertThat(view.status()).as(view.reason()).isEqualTo(ViewStatus.GENERATED);
              assertThat(sample.replay(view.view(), view.cases().get(0)))
                  .isEqualTo(view.cases().get(0).expected());
            });
    assertThat(Sqltcg.read(file, Options.builder().threads(1).build()).generate(Selection.all()))
        .isEqualTo(report);
  }
}
