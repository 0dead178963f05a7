package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.sqltcg.Row;
import io.sqltcg.Sqltcg;
import io.sqltcg.ViewCase;
import io.sqltcg.junit.GivenRows;
import io.sqltcg.junit.SqlSchema;
import io.sqltcg.junit.ViewCases;
import io.sqltcg.junit.ViewTests;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

@SqlSchema(value = "db/migration", dialect = "postgres")
class OrderDaoTest {
  private OrderDao dao;

  @BeforeEach
  void connect(DataSource source) {
    dao = new OrderDao(source);
  }

  @Test
  @GivenRows(view = "open_orders", where = "total > 100")
  @GivenRows(leftOutOf = "open_orders", where = "total > 100")
  void findsLargeOrdersUnlessShipped(Row open, Row shipped) throws SQLException {
    List<Long> found = dao.openAbove(new BigDecimal(100));

    assertTrue(found.contains(open.getLong("id")));
    assertFalse(found.contains(shipped.getLong("id")));
  }

  @Test
  @GivenRows(table = "orders", rows = 3)
  void placesAnotherOrder(Handle db, ViewCase given) throws SQLException {
    dao.place(given.rows("customers").get(0).getLong("id"), BigDecimal.TEN);

    assertEquals(4, db.createQuery("SELECT COUNT(*) FROM orders").mapTo(int.class).one());
  }

  @ViewCases("open_orders")
  void agreesWithTheView(ViewCase viewCase) throws SQLException {
    List<Long> expected =
        viewCase.expected().rows().stream().map(row -> row.getLong("id")).sorted().toList();

    assertEquals(expected, dao.openAbove(BigDecimal.ZERO));
  }

  @TestFactory
  Stream<DynamicTest> viewsAreSound(Sqltcg schema) {
    return ViewTests.check(schema);
  }

  @TestFactory
  Stream<DynamicTest> viewsAreUnchanged(Sqltcg schema) {
    return ViewTests.savedCases(schema, Path.of("cases"));
  }
}
