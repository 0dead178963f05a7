package io.sqltcg.benchmark;

import java.util.ArrayList;
import java.util.List;

/** The schemas and pairs of queries that the benchmark generates. */
final class Workloads {
  /** Two queries over one schema. */
  record Pair(String ddl, String left, String right) {}

  private static final String TABLES =
      """
      CREATE TABLE customers_@ (
        id INT PRIMARY KEY, name VARCHAR(40) NOT NULL, city VARCHAR(40), since DATE);
      CREATE TABLE orders_@ (
        id INT PRIMARY KEY,
        customer_id INT NOT NULL REFERENCES customers_@ (id),
        state VARCHAR(10) NOT NULL CHECK (state IN ('open', 'paid', 'lost')),
        total DECIMAL(10, 2) CHECK (total >= 0),
        placed DATE NOT NULL);
      """;

  /** An {@code @} stands for the number of the tables, and a {@code #} for a constant. */
  private static final List<String> QUERIES =
      List.of(
          """
          SELECT c.name, o.total FROM customers_@ c JOIN orders_@ o ON o.customer_id = c.id
          WHERE o.state = 'open' AND o.total > #""",
          """
          SELECT customer_id, SUM(total) AS spent FROM orders_@
          GROUP BY customer_id HAVING COUNT(*) > 1 AND SUM(total) > #""",
          """
          SELECT c.name FROM customers_@ c
          WHERE c.city LIKE 'B%' AND c.id > #
            AND NOT EXISTS (SELECT 1 FROM orders_@ o WHERE o.customer_id = c.id)""",
          """
          SELECT c.id, COUNT(o.id) AS large FROM customers_@ c
          LEFT JOIN orders_@ o ON o.customer_id = c.id AND o.total > # GROUP BY c.id""",
          """
          SELECT id FROM orders_@ WHERE total > # AND placed < DATE '2020-01-01'
          UNION SELECT id FROM customers_@ WHERE since IS NULL""");

  private Workloads() {}

  /** One small view, a join of two tables, in a schema with so many tables. */
  static String oneView(int tables) {
    StringBuilder schema = new StringBuilder();
    for (int number = 0; number < tables / 2; number++) {
      schema.append(fill(TABLES, number, 0));
    }
    return schema + view(0, 0);
  }

  /** So many views, with two tables for every five. */
  static String views(int count) {
    StringBuilder schema = new StringBuilder();
    for (int view = 0; view < count; view++) {
      int number = view / QUERIES.size();
      schema.append(view % QUERIES.size() == 0 ? fill(TABLES, number, 0) : "");
      schema.append(view(view, number));
    }
    return schema.toString();
  }

  /** A view that joins a chain of tables, each on the key of the one before. */
  static String join(int tables) {
    StringBuilder schema = new StringBuilder("CREATE TABLE t0 (id INT PRIMARY KEY, size INT);\n");
    StringBuilder view = new StringBuilder("CREATE VIEW chain AS SELECT t0.id FROM t0");
    for (int table = 1; table < tables; table++) {
      String link = "CREATE TABLE t@ (id INT PRIMARY KEY, up INT NOT NULL REFERENCES t# (id));\n";
      schema.append(fill(link, table, table - 1));
      view.append(fill(" JOIN t@ ON t@.up = t#.id", table, table - 1));
    }
    return schema.append(view).append(" WHERE t0.size > 5;\n").toString();
  }

  static String largeCount() {
    return fill(
        TABLES
            + "CREATE VIEW regulars AS SELECT customer_id FROM orders_@ GROUP BY customer_id HAVING COUNT(*) > #;",
        0,
        100);
  }

  /** Pairs that differ at the boundary of one comparison. */
  static List<Pair> pairs(int count) {
    List<Pair> pairs = new ArrayList<>();
    for (int pair = 0; pair < count; pair++) {
      String query = QUERIES.get(pair % QUERIES.size());
      pairs.add(
          new Pair(
              fill(TABLES, pair, 0),
              fill(query, pair, 100 + pair),
              fill(query.replace("> #", ">= #"), pair, 100 + pair)));
    }
    return pairs;
  }

  private static String view(int view, int tables) {
    String query = fill(QUERIES.get(view % QUERIES.size()), tables, 100 + view);
    return "CREATE VIEW view_" + view + " AS " + query + ";\n";
  }

  private static String fill(String text, int tables, int constant) {
    return text.replace("@", Integer.toString(tables)).replace("#", Integer.toString(constant));
  }
}
