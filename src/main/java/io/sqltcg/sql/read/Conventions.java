package io.sqltcg.sql.read;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.schema.Identifier;
import java.util.Optional;
import java.util.Set;

/**
 * What declarations mean in a dialect, where engines differ.
 *
 * @param defaultSchema the schema of a fresh session; empty where that depends on the login
 * @param serialTypes the type names that make a column number itself
 * @param stampTypes the type names of columns that the engine alone writes
 */
record Conventions(
    Optional<Identifier> defaultSchema,
    Set<String> serialTypes,
    Set<String> stampTypes,
    ConstraintNames constraintNames,
    Set<Habit> habits) {
  private static final Conventions H2 =
      new Conventions(
          Optional.of(Identifier.of("PUBLIC")),
          Cursor.words("serial bigserial identity"),
          Set.of(),
          ConstraintNames.UNKNOWABLE,
          Set.of(Habit.INLINE_INDEXES, Habit.USE_SETS_SCHEMA));
  private static final Conventions POSTGRES =
      new Conventions(
          Optional.of(Identifier.of("public")),
          Cursor.words("serial bigserial smallserial serial2 serial4 serial8"),
          Set.of(),
          ConstraintNames.BY_COLUMNS,
          Set.of(Habit.LINKS_FOLLOW_RENAMES));
  private static final Conventions MYSQL =
      new Conventions(
          Optional.empty(),
          Set.of("serial"),
          Set.of(),
          ConstraintNames.BY_NUMBER,
          Set.of(
              Habit.INLINE_INDEXES,
              Habit.USE_SETS_SCHEMA,
              Habit.SCHEMAS_ARE_DATABASES,
              Habit.KEYS_OUTLIVE_TABLES,
              Habit.KEYS_OUTLIVE_COLUMNS,
              Habit.MODIFY_RESTATES_COLUMN,
              Habit.SERIAL_IS_UNIQUE,
              Habit.QUERY_ADDS_COLUMNS,
              Habit.COPIES_KEEP_NOT_NULL,
              Habit.CASCADE_SPARES_VIEWS,
              Habit.KEYS_ON_PREFIXES));
  private static final Conventions SQLITE =
      new Conventions(
          Optional.of(Identifier.of("main")),
          Set.of(),
          Set.of(),
          ConstraintNames.UNKNOWABLE,
          Set.of(
              Habit.LINKS_FOLLOW_RENAMES,
              Habit.KEYS_OUTLIVE_TABLES,
              Habit.STARS_EXPAND_LATE,
              Habit.FREE_TYPE_NAMES,
              Habit.INTEGER_KEY_NUMBERS_ITSELF));
  private static final Conventions MSSQL =
      new Conventions(
          Optional.of(Identifier.of("dbo")),
          Set.of(),
          Cursor.words("rowversion timestamp"),
          ConstraintNames.UNKNOWABLE,
          Set.of(
              Habit.INLINE_INDEXES,
              Habit.NULLS_COLLIDE,
              Habit.IDENTITY_IS_GUARDED,
              Habit.COPIES_KEEP_NOT_NULL,
              Habit.VIEWS_LOOK_IN_OWN_SCHEMA,
              Habit.BARE_DROP_IS_OF_CONSTRAINT,
              Habit.ALTER_RESTATES_NULLS));
  private static final Conventions ORACLE =
      new Conventions(
          Optional.empty(),
          Set.of(),
          Set.of(),
          ConstraintNames.UNKNOWABLE,
          Set.of(
              Habit.PARTLY_NULL_KEYS_COLLIDE,
              Habit.COPIES_KEEP_NOT_NULL,
              Habit.CASCADE_SPARES_VIEWS,
              Habit.VIEWS_LOOK_IN_OWN_SCHEMA));

  /** Behaviour that only some engines have. */
  enum Habit {
    /** A view keeps reading a table that is renamed. */
    LINKS_FOLLOW_RENAMES,
    /** A foreign key points at the next table of its parent's name, once the parent is dropped. */
    KEYS_OUTLIVE_TABLES,
    /** Dropping a column takes it out of a key, and leaves the key. */
    KEYS_OUTLIVE_COLUMNS,
    /** A view's {@code *} takes in the columns that are added later. */
    STARS_EXPAND_LATE,
    VIEWS_LOOK_IN_OWN_SCHEMA,
    CASCADE_SPARES_VIEWS,
    /** A table that is made from a query has the query's columns besides those that it lists. */
    QUERY_ADDS_COLUMNS,
    /** A column that such a query takes as it stands keeps its NOT NULL. */
    COPIES_KEEP_NOT_NULL,
    USE_SETS_SCHEMA,
    /** A client connects to one schema, so a script needs to name it only among several. */
    SCHEMAS_ARE_DATABASES,
    /** A table may list {@code KEY} or {@code INDEX} among its columns. */
    INLINE_INDEXES,
    /** A key may hold the first characters of a column: {@code name(10)}. */
    KEYS_ON_PREFIXES,
    NULLS_COLLIDE,
    /** NULLs count as equal in a unique key, unless all its columns are NULL. */
    PARTLY_NULL_KEYS_COLLIDE,
    IDENTITY_IS_GUARDED,
    SERIAL_IS_UNIQUE,
    INTEGER_KEY_NUMBERS_ITSELF,
    /** A column's type is any words, or none. */
    FREE_TYPE_NAMES,
    /** What MODIFY does not say again of a column is gone. */
    MODIFY_RESTATES_COLUMN,
    /** A column whose type is altered takes NULL unless it says otherwise. */
    ALTER_RESTATES_NULLS,
    /** {@code ALTER TABLE t DROP x} drops a constraint, and not a column. */
    BARE_DROP_IS_OF_CONSTRAINT
  }

  static Conventions of(Dialect dialect) {
    return switch (dialect) {
      case H2 -> H2;
      case POSTGRES -> POSTGRES;
      case MYSQL -> MYSQL;
      case SQLITE -> SQLITE;
      case MSSQL -> MSSQL;
      case ORACLE -> ORACLE;
    };
  }
}
