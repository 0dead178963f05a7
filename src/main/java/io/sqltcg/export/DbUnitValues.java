package io.sqltcg.export;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.print.ClientValues;
import io.sqltcg.sql.type.SqlType;
import java.util.Base64;

/** Values as DbUnit's data types parse them, which Database Rider uses too. */
record DbUnitValues(Dialect dialect) {
  String text(Object value, SqlType type) {
    String text = Cells.text(value);
    if (type.kind() == SqlType.Kind.BINARY) {
      return "[BASE64]" + Base64.getEncoder().encodeToString(ClientValues.bytes(dialect, text));
    }
    boolean zoned = type.kind() == SqlType.Kind.TIMESTAMP && type.has(SqlType.Trait.WITH_TIME_ZONE);
    return zoned ? text.replaceFirst(" ?(\\+00(:00)?|Z)?$", " +0000") : text;
  }
}
