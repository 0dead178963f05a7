package io.sqltcg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Asks for rows through the plain API, and checks them with queries of its own. */
class WantedRowsTest {
  private static final Sqltcg SHOP =
      Sqltcg.parse(
          "shop.sql",
          """
          CREATE TABLE people (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL);
          CREATE TABLE sales (id INT PRIMARY KEY, buyer INT NOT NULL REFERENCES people,
                              amount INT NOT NULL CHECK (amount > 0));
          CREATE VIEW large AS SELECT id, amount FROM sales WHERE amount > 100;
          CREATE VIEW over_large AS SELECT id FROM large;
          CREATE VIEW commas AS SELECT s.id, p.name FROM people p, sales s
            WHERE p.id = s.buyer AND s.amount > 100;
          CREATE VIEW spenders AS SELECT DISTINCT buyer AS id FROM sales WHERE amount > 100;
          CREATE VIEW sums AS SELECT buyer AS id, SUM(amount) AS total FROM sales
            WHERE amount > 100 GROUP BY buyer;
          CREATE VIEW regulars AS SELECT buyer AS id FROM sales GROUP BY buyer HAVING COUNT(*) > 1;
          CREATE VIEW buyers AS SELECT p.id FROM people p JOIN sales s ON s.buyer = p.id;
          CREATE VIEW top AS SELECT id FROM sales ORDER BY amount DESC LIMIT 1;
          CREATE VIEW idle AS SELECT id FROM people EXCEPT SELECT buyer FROM sales;
          CREATE VIEW everyone AS SELECT id FROM people;
          """,
          Options.defaults());

  @ParameterizedTest
  @CsvSource({
    "large,sales",
    "over_large,sales",
    "commas,sales",
    "spenders,people",
    "sums,people",
    "regulars,people",
    "buyers,people",
    "top,sales",
    "idle,people"
  })
  void aRowThatIsLeftOutIsStoredAndIsNotInTheView(String view, String table) {
    WantedRows hidden = WantedRows.leftOutOf(view);
    ViewCase given = SHOP.generate(WantedRows.ofView(view), hidden);
    long id = SHOP.matching(hidden, given).get(0).getLong("id");
    try (TestDatabase database = SHOP.open(given)) {
      assertThat(ids(database.handle(), table)).contains(id);
      assertThat(ids(database.handle(), view)).isNotEmpty().doesNotContain(id);
    }
  }

  @Test
  void severalRequestsShareOneDatabase() {
    WantedRows near = WantedRows.leftOutOf("large").where("amount >= 100");
    ViewCase given =
        SHOP.generate(
            WantedRows.ofView("large").atLeast(3).where("amount < 200"),
            WantedRows.ofTable("people").where("people.name = 'O''Hara'"),
            near);
    assertThat(given.expected().rows()).hasSize(3);
    assertThat(given.rows("people")).anyMatch(row -> "O'Hara".equals(row.get("name")));
    assertThat(SHOP.matching(near, given))
        .extracting(row -> row.getDecimal("amount"))
        .containsExactly(BigDecimal.valueOf(100));
  }

  @Test
  void conditionsAddUp() {
    WantedRows between =
        WantedRows.ofTable("sales").where("amount > 6 OR id < 0").where("amount < 8");
    assertThat(SHOP.generate(between.where("id > 0")).rows("sales").get(0).getLong("amount"))
        .isEqualTo(7);
  }

  @Test
  void whatCannotBeHadIsExplained() {
    assertThatThrownBy(() -> SHOP.generate(WantedRows.ofTable("sales").where("amount < 0")))
        .hasMessageStartingWith("cannot find a row in the table sales where amount < 0")
        .hasMessageContaining("amount > 0");
    assertThatThrownBy(() -> SHOP.generate(WantedRows.leftOutOf("everyone")))
        .hasMessageContaining("shop.sql:15")
        .hasMessageContaining("no WHERE");
  }

  private static List<Long> ids(Handle handle, String relation) {
    return handle.createQuery("SELECT id FROM " + relation).mapTo(Long.class).list();
  }
}
