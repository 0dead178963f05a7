package io.sqltcg.sql.dialect;

import java.util.Locale;

/** The engines whose SQL we read and write. */
public enum Dialect {
  H2,
  POSTGRES,
  MYSQL,
  SQLITE,
  MSSQL,
  ORACLE;

  /** The name on the command line and in reports. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
