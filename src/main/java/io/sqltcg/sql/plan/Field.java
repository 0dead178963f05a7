package io.sqltcg.sql.plan;

import io.sqltcg.sql.type.SqlType;
import java.util.List;

/**
 * One column of a relation. Fields are told apart by identity: a reference to one means the nearest
 * enclosing operator whose input has it, which is how a subquery is correlated.
 */
public final class Field {
  private final String name;
  private final SqlType type;

  public Field(String name, SqlType type) {
    this.name = name;
    this.type = type;
  }

  /** The name that the engine gives this column in a result. */
  public String name() {
    return name;
  }

  public SqlType type() {
    return type;
  }

  /** A new field of the same name and type. */
  public Field copy() {
    return new Field(name, type);
  }

  public static List<Field> copies(List<Field> fields) {
    return fields.stream().map(Field::copy).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
