package shop;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** The code under test. It reads the tables itself, and knows nothing of sqltcg. */
public record OrderDao(DataSource source) {
  /** The ids of the unshipped orders that are worth more than an amount, in order. */
  public List<Long> openAbove(BigDecimal amount) throws SQLException {
    String query = "SELECT id FROM orders WHERE shipped_on IS NULL AND total > ? ORDER BY id";
    try (Connection connection = source.getConnection();
        PreparedStatement statement = connection.prepareStatement(query)) {
      statement.setBigDecimal(1, amount);
      return ids(statement.executeQuery());
    }
  }

  /** Places an order, and returns its id. */
  public long place(long customer, BigDecimal total) throws SQLException {
    String insert = "INSERT INTO orders (customer_id, total) VALUES (?, ?)";
    try (Connection connection = source.getConnection();
        PreparedStatement statement = connection.prepareStatement(insert, new String[] {"id"})) {
      statement.setLong(1, customer);
      statement.setBigDecimal(2, total);
      statement.executeUpdate();
      return ids(statement.getGeneratedKeys()).get(0);
    }
  }

  private static List<Long> ids(ResultSet rows) throws SQLException {
    List<Long> ids = new ArrayList<>();
    while (rows.next()) {
      ids.add(rows.getLong(1));
    }
    return ids;
  }
}
