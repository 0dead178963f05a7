package io.sqltcg;

/** A stretch of a file. Lines and columns count from 1, and the end is exclusive. */
public record Place(String file, int line, int column, int endLine, int endColumn) {
  /** Whether another stretch lies within this one. */
  public boolean contains(Place other) {
    return file.equals(other.file)
        && (line < other.line || (line == other.line && column <= other.column))
        && (endLine > other.endLine || (endLine == other.endLine && endColumn >= other.endColumn));
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
