package io.sqltcg.export;

import io.sqltcg.Row;
import io.sqltcg.ViewCase;
import io.sqltcg.command.Outputs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the formats have in common when they write a value. */
public final class Cells {
  private Cells() {}

  static String text(Object value) {
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }

  /** The strings among the values of a case's tables. */
  static Stream<String> texts(ViewCase viewCase) {
    return viewCase.tables().stream().flatMap(table -> texts(table.rows()));
  }

  static Stream<String> texts(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.values().stream())
        .filter(String.class::isInstance)
        .map(String.class::cast);
  }

  static Map<String, @Nullable Object> byColumn(Row row) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int at = 0; at < row.columns().size(); at++) {
      values.put(row.columns().get(at), row.values().get(at));
    }
    return values;
  }

  /** The text with line breaks and other invisible characters spelt out, as a comment needs it. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char each = text.charAt(at);
      int kind = Character.getType(each);
      if (each == '\n' || each == '\r' || each == '\t') {
        line.append('\\').append("nrt".charAt("\n\r\t".indexOf(each)));
      } else if (kind == Character.CONTROL
          || kind == Character.LINE_SEPARATOR
          || kind == Character.PARAGRAPH_SEPARATOR) {
        line.append("\\u").append(HexFormat.of().toHexDigits(each));
      } else {
        line.append(each);
      }
    }
    return line.toString();
  }

  static String purpose(ViewCase viewCase) {
    return viewCase.covers().isEmpty() ? viewCase.name() : viewCase.covers().get(0);
  }

  /** Each of a query's parameters with its value, such as {@code city = 'Oslo'}. */
  static List<String> parameters(ViewCase viewCase) {
    List<String> parameters = new ArrayList<>();
    byColumn(viewCase.parameters())
        .forEach((name, value) -> parameters.add(name + " = " + Outputs.literal(value)));
    return parameters;
  }

  /**
   * A value for a person to read. A string is quoted only where it would be mistaken or not seen.
   */
  public static String shown(@Nullable Object value) {
    boolean plain =
        value instanceof String text
            && !text.isEmpty()
            && text.equals(text.strip())
            && !text.equalsIgnoreCase("null")
            && !text.startsWith("'");
    return oneLine(plain ? String.valueOf(value) : Outputs.literal(value));
  }
}
