package io.sqltcg.sql.print;

import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The functions that printed queries call and H2 lacks. They are public for H2 alone. */
public final class H2Functions {
  private H2Functions() {}

  /** The statements that an administrator runs to make them known. */
  public static List<String> definitions() {
    String owner = H2Functions.class.getName();
    return List.of(
        "CREATE ALIAS SQLTCG_BYTES DETERMINISTIC FOR '" + owner + ".bytes'",
        "CREATE ALIAS SQLTCG_ARRAY_TEXT DETERMINISTIC FOR '" + owner + ".arrayText'");
  }

  /** The bytes that these hexadecimal digits spell. */
  public static byte @Nullable [] bytes(@Nullable String digits) {
    return digits == null ? null : HexFormat.of().parseHex(digits);
  }

  /** An array as PostgreSQL prints it. */
  public static @Nullable String arrayText(@Nullable String @Nullable [] elements) {
    if (elements == null) {
      return null;
    }
    StringJoiner text = new StringJoiner(",", "{", "}");
    for (String element : elements) {
      boolean plain =
          element == null
              || (element.matches("[^{},\"\\\\\\s]+") && !element.equalsIgnoreCase("null"));
      text.add(
          element == null
              ? "NULL"
              : plain ? element : '"' + element.replaceAll("[\"\\\\]", "\\\\$0") + '"');
    }
    return text.toString();
  }
}
