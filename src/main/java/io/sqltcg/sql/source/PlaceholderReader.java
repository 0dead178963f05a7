package io.sqltcg.sql.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.TreeMap;

/** Puts values in the place of {@code ${name}}, as Flyway does. Other names stay as they are. */
final class PlaceholderReader extends Reader {
  private static final int LONGEST_NAME = 200;

  private final BufferedReader source;
  private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private String pending = "";
  private int taken;

  PlaceholderReader(Reader source, Map<String, String> values) {
    this.source = new BufferedReader(source);
    this.values.putAll(values);
  }

  @Override
  public int read(char[] target, int offset, int room) throws IOException {
    int count = 0;
    while (count < room) {
      boolean substituted = taken < pending.length();
      int c = substituted ? pending.charAt(taken++) : source.read();
      if (c < 0) {
        return count == 0 ? -1 : count;
      }
      if (substituted || c != '$' || !substitute()) {
        target[offset + count++] = (char) c;
      }
    }
    return count;
  }

  private boolean substitute() throws IOException {
    source.mark(LONGEST_NAME + 2);
    if (source.read() == '{') {
      StringBuilder name = new StringBuilder();
      int c = source.read();
      while (c >= 0 && c != '}' && name.length() < LONGEST_NAME) {
        name.append((char) c);
        c = source.read();
      }
      String value = values.get(name.toString());
      if (c == '}' && value != null) {
        pending = value;
        taken = 0;
        return true;
      }
    }
    source.reset();
    return false;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
