package io.sqltcg.sql.source;

import io.sqltcg.sql.dialect.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The forms that give a dialect away, by what they look like. */
final class DialectSigns {
  static final Set<String> BEFORE_COLUMN = Set.of("(", ",", "ADD", "COLUMN");

  /** What dump tools write at the top. */
  static final Map<String, Dialect> BANNERS = banners();

  /** Each of these is plain, but only in SQLite are they the usual choice of types together. */
  static final Set<String> SQLITE_STYLE = Set.of("INTEGER PRIMARY", "type BLOB", "type TEXT");

  static final Map<String, List<Dialect>> FORMS = forms();

  private DialectSigns() {}

  private static Map<String, Dialect> banners() {
    Map<String, Dialect> banners = new LinkedHashMap<>();
    for (Dialect dialect : Dialect.values()) {
      dialect.banners().forEach(banner -> banners.put(banner, dialect));
    }
    return banners;
  }

  private static Map<String, List<Dialect>> forms() {
    Map<String, List<Dialect>> forms = new HashMap<>();
    for (Dialect dialect : Dialect.values()) {
      dialect
          .signs()
          .forEach(form -> forms.computeIfAbsent(form, key -> new ArrayList<>()).add(dialect));
    }
    return forms;
  }
}
