package io.sqltcg.export;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.print.ClientValues;
import java.sql.JDBCType;
import java.util.Base64;

/** Values as DbUnit's data types parse them, which Database Rider uses too. */
record DbUnitValues(Dialect dialect) {
  String text(Object value, JDBCType type) {
    String text = Cells.text(value);
    return switch (type) {
      case VARBINARY ->
          "[BASE64]" + Base64.getEncoder().encodeToString(ClientValues.bytes(dialect, text));
      case TIMESTAMP_WITH_TIMEZONE -> text.replaceFirst(" ?(\\+00(:00)?|Z)?$", " +0000");
      default -> text;
    };
  }
}
