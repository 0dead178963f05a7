package io.sqltcg.sql.source;

/** The decoded text of one input, with {@code \n} line ends, under the name that messages use. */
public final class SqlFile {
  private final String name;
  private final String text;

  public SqlFile(String name, String text) {
    this.name = name;
    this.text = text;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The line, from 1, that holds the character at {@code offset}. */
  public int lineAt(int offset) {
    int line = 1;
    for (int at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
      line++;
    }
    return line;
  }

  /** The column, from 1, of the character at {@code offset}. */
  public int columnAt(int offset) {
    return offset - text.lastIndexOf('\n', offset - 1);
  }
}
