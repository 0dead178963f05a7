package io.sqltcg.sql.source;

import io.sqltcg.sql.dialect.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The forms that give a dialect away: one token or two, in capitals. {@code '} stands for a string,
 * {@code 0} for a number and {@code NAME} for a quoted name. A form may ask that its word be a
 * column's {@code type}, start a {@code line} or be {@code alone} on one.
 */
final class DialectSigns {
  static final Set<String> BEFORE_COLUMN = Set.of("(", ",", "ADD", "COLUMN");

  /** What dump tools write at the top. */
  static final Map<String, Dialect> BANNERS =
      Map.of(
          "-- PostgreSQL database", Dialect.POSTGRES,
          "-- MySQL dump", Dialect.MYSQL,
          "-- MariaDB dump", Dialect.MYSQL,
          "/*!40", Dialect.MYSQL,
          "-- MySQL Workbench", Dialect.MYSQL,
          "-- H2 2.", Dialect.H2,
          "/****** Object:", Dialect.MSSQL);

  /** Each of these is plain, but only in SQLite are they the usual choice of types together. */
  static final Set<String> SQLITE_STYLE = Set.of("INTEGER PRIMARY", "type BLOB", "type TEXT");

  static final Map<String, List<Dialect>> FORMS = forms();

  private DialectSigns() {}

  private static Map<String, List<Dialect>> forms() {
    Map<String, List<Dialect>> forms = new HashMap<>();
    add(
        forms,
        Dialect.H2,
        "CACHED TABLE|MEMORY TABLE|CREATE ALIAS|type VARCHAR_IGNORECASE|type IDENTITY|SET MODE"
            + "|SET IGNORECASE|NULL_TO_DEFAULT|SELECTIVITY 0|RANDOM_UUID (|DECFLOAT|CSVREAD ("
            + "|FORMATDATETIME (|PARSEDATETIME (|CASEWHEN (|AUTO_INCREMENT|`|$$|ILIKE|DISTINCT ON"
            + "|DATE_TRUNC (|NVL (|DATEADD (|SELECT TOP|FORCE VIEW");
    add(
        forms,
        Dialect.POSTGRES,
        "::|$$|type SERIAL|type BIGSERIAL|type SMALLSERIAL|type TIMESTAMPTZ|type JSONB|type BYTEA"
            + "|type CITEXT|type INET|type TSVECTOR|type INT4|type INT8|type FLOAT8|[ ]|PLPGSQL"
            + "|SEARCH_PATH|PG_CATALOG|OWNER TO|TABLE ONLY|CREATE EXTENSION|AS ENUM|INHERITS ("
            + "|PARTITION OF|USING GIN|USING GIST|NEXTVAL (|FROM STDIN|ILIKE|DISTINCT ON"
            + "|GEN_RANDOM_UUID (|UUID_GENERATE_V4 (|DATE_TRUNC (|GENERATE_SERIES (|line \\"
            + "|MATERIALIZED VIEW|EXECUTE FUNCTION|EXECUTE PROCEDURE|INDEX CONCURRENTLY|UNLOGGED"
            + "|JSONB_BUILD_OBJECT (|JSON_BUILD_OBJECT (|JSON_AGG (|JSONB_AGG (|SPLIT_PART ("
            + "|EPOCH FROM|TABLE PUBLIC|VIEW PUBLIC|ALTER TYPE");
    add(
        forms,
        Dialect.MYSQL,
        "`|AUTO_INCREMENT|ENGINE =|ENGINE INNODB|DEFAULT CHARSET|UNSIGNED|UTF8MB4|line DELIMITER"
            + "|type MEDIUMINT|type LONGTEXT|type MEDIUMTEXT|type TINYTEXT|type LONGBLOB|type ENUM"
            + "|ALGORITHM =|DEFINER =|SQL SECURITY|UNIQUE KEY|FOREIGN_KEY_CHECKS|LOCK TABLES"
            + "|UPDATE CURRENT_TIMESTAMP|DATE_FORMAT (|DATE_SUB (|DATE_ADD (|CURDATE (|SQL_MODE"
            + "|SEPARATOR '|MODIFY COLUMN|CHANGE COLUMN|FULLTEXT KEY|line #|; USE|STR_TO_DATE (");
    add(
        forms,
        Dialect.SQLITE,
        "AUTOINCREMENT|KEY AUTOINCREMENT|; PRAGMA|WITHOUT ROWID|) STRICT|SQLITE_SEQUENCE|ROWID ="
            + "|SQLITE_MASTER|SQLITE_STAT1|COLLATE NOCASE|VIRTUAL TABLE|STRFTIME (|JULIANDAY ("
            + "|UNIXEPOCH (|GLOB '|RAISE (|RANDOMBLOB (|[NAME]|`|( DATETIME|= DATETIME"
            + "|JSON_GROUP_ARRAY (|line .|FOREIGN_KEYS =");
    add(
        forms,
        Dialect.MSSQL,
        "alone GO|[NAME]|DBO|DBO .|NONCLUSTERED|CLUSTERED|type UNIQUEIDENTIFIER|type DATETIME2"
            + "|type NTEXT|type SMALLDATETIME|type DATETIMEOFFSET|GETDATE (|GETUTCDATE (|NEWID ("
            + "|SYSDATETIME (|SYSUTCDATETIME (|ANSI_NULLS|QUOTED_IDENTIFIER|NOCOUNT|OBJECT_ID ("
            + "|SCHEMABINDING|CROSS APPLY|OUTER APPLY|OR ALTER|INT IDENTITY|BIGINT IDENTITY"
            + "|NULL IDENTITY|KEY IDENTITY|MAX )|SELECT TOP|NOLOCK|DATEADD (|DATEPART (|; USE"
            + "|ISNULL (|WITH NOCHECK|NVARCHAR (");
    add(
        forms,
        Dialect.ORACLE,
        "VARCHAR2|NVARCHAR2|type NUMBER|type RAW|alone /|SYSDATE|SYSTIMESTAMP|NULL ENABLE"
            + "|) ENABLE|PCTFREE|EDITIONABLE|NOCACHE|NOCYCLE|line REM|line PROMPT|CONNECT BY|+ )"
            + "|:NEW|CASCADE CONSTRAINTS|EXECUTE IMMEDIATE|NVL (|SYS_GUID (|ROWNUM|0 BYTE|0 CHAR"
            + "|MATERIALIZED VIEW|FORCE VIEW|ADD_MONTHS (|ORGANIZATION INDEX|READ ONLY");
    // SQLite takes any type name, so this one alone cannot outweigh its own signs.
    add(forms, Dialect.SQLITE, "NVARCHAR (");
    return forms;
  }

  private static void add(Map<String, List<Dialect>> forms, Dialect dialect, String list) {
    for (String form : list.split("\\|", -1)) {
      forms.putIfAbsent(form, new ArrayList<>());
      Objects.requireNonNull(forms.get(form)).add(dialect);
    }
  }
}
