package io.sqltcg.sql.source;

import io.sqltcg.sql.dialect.Dialect;
import java.util.Set;

/**
 * How a dialect's client program finds the statements in a script.
 *
 * @param commandSigns the characters that start a line for the client
 * @param commandWords the words that do so
 * @param blockWords the words that start a block of procedural code
 * @param separator what ends a batch when it is alone on a line; empty for nothing
 * @param bodiesFillBatch whether a routine's body runs to the separator, and not to its END
 * @param starters the words that start a statement even without a terminator before them
 */
record ScriptSyntax(
    String commandSigns,
    Set<String> commandWords,
    Set<String> blockWords,
    String separator,
    boolean bodiesFillBatch,
    Set<String> starters) {
  private static final ScriptSyntax H2 =
      new ScriptSyntax("@", Set.of(), Set.of(), "", false, Set.of());
  private static final ScriptSyntax POSTGRES =
      new ScriptSyntax("\\", Set.of(), Set.of(), "", false, Set.of());
  private static final ScriptSyntax MYSQL =
      new ScriptSyntax("\\", words("DELIMITER SOURCE USE"), Set.of(), "", false, Set.of());
  private static final ScriptSyntax SQLITE =
      new ScriptSyntax(".", Set.of(), Set.of(), "", false, Set.of());
  private static final ScriptSyntax MSSQL =
      new ScriptSyntax(
          ":",
          Set.of(),
          Set.of(),
          "GO",
          true,
          words(
              "BEGIN CHECKPOINT COMMIT DBCC DECLARE DELETE DENY ELSE END EXEC EXECUTE GRANT IF"
                  + " INSERT PRINT RAISERROR RETURN REVOKE ROLLBACK SELECT SET TRUNCATE UPDATE USE"
                  + " WHILE"));
  private static final ScriptSyntax ORACLE =
      new ScriptSyntax(
          "@",
          words(
              "ACCEPT BREAK BTITLE CLEAR COL COLUMN CONN CONNECT DEF DEFINE DESC DESCRIBE"
                  + " DISCONNECT EXEC EXECUTE EXIT HOST PAUSE PRINT PRO PROMPT QUIT REM REMARK SET"
                  + " SHO SHOW SPO SPOOL START TIMING TTITLE UNDEFINE VAR VARIABLE WHENEVER"),
          words("BEGIN DECLARE"),
          "/",
          true,
          Set.of());

  static ScriptSyntax of(Dialect dialect) {
    return switch (dialect) {
      case H2 -> H2;
      case POSTGRES -> POSTGRES;
      case MYSQL -> MYSQL;
      case SQLITE -> SQLITE;
      case MSSQL -> MSSQL;
      case ORACLE -> ORACLE;
    };
  }

  static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }
}
