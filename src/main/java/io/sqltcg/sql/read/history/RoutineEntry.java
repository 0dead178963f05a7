package io.sqltcg.sql.read.history;

import io.sqltcg.sql.bind.Catalog;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.read.clause.Blocks;
import io.sqltcg.sql.read.clause.Cursor;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A function or aggregate that a script declares. Only its result and a trigger's body matter. */
public final class RoutineEntry extends Declared {
  private final History history;
  private final Moment moment;
  private final boolean aggregate;
  private final Span declaration;

  /** The declaration is what follows the name. */
  public RoutineEntry(History history, Span statement, Span declaration, boolean aggregate) {
    super(statement);
    this.history = history;
    this.moment = history.now();
    this.aggregate = aggregate;
    this.declaration = declaration;
  }

  /** What cannot be read of the declaration is left unknown. */
  Catalog.Signature signature() {
    try {
      return readSignature(history.cursor(declaration));
    } catch (SqlException unreadable) {
      return new Catalog.Signature(aggregate, Optional.empty(), List.of());
    }
  }

  private Catalog.Signature readSignature(Cursor cursor) {
    List<Field> columns = new ArrayList<>();
    for (Cursor parameter : cursor.at("(") ? cursor.group().items() : List.<Cursor>of()) {
      if (parameter.accept("OUT") || parameter.accept("INOUT")) {
        columns.add(field(parameter));
      }
    }
    if (aggregate || !(cursor.accept("RETURNS") || cursor.accept("RETURN"))) {
      return new Catalog.Signature(aggregate, Optional.empty(), columns);
    }
    if (cursor.peek().kind() == Token.Kind.PARAMETER) {
      cursor.next();
    }
    if (cursor.accept("TABLE")) {
      cursor.group().items().forEach(column -> columns.add(field(column)));
      return new Catalog.Signature(false, Optional.empty(), columns);
    }
    cursor.accept("SETOF");
    Optional<TableEntry> rows = history.table(history.cursor(cursor.remainder()).name(), moment);
    if (rows.isPresent()) {
      rows.get().table().columns().forEach(column -> columns.add(column.field().copy()));
      return new Catalog.Signature(false, Optional.empty(), columns);
    }
    return new Catalog.Signature(
        false, Optional.of(TypeReader.read(cursor, history, moment).type()), columns);
  }

  private Field field(Cursor cursor) {
    return new Field(cursor.identifier().value(), TypeReader.read(cursor, history, moment).type());
  }

  /** The code, where it is given as a string. */
  Optional<Span> body() {
    Cursor cursor = history.cursor(declaration);
    return cursor.skipPast("AS") && cursor.peek().kind() == Token.Kind.STRING
        ? Optional.of(Blocks.inside(cursor.peek()))
        : Optional.empty();
  }
}
