package io.sqltcg.sql.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The decoded text of one input, with {@code \n} line ends, under the name that messages use. Data
 * may have been left out of the text; lines and columns are those of the input all the same.
 */
public final class SqlFile {
  /** The place in the input of the character at an offset, where text before it is missing. */
  record Anchor(int offset, int line, int column) {}

  private final String name;
  private final String text;
  private final List<Anchor> anchors;
  private volatile int @Nullable [] lineStarts;

  public SqlFile(String name, String text) {
    this(name, text, List.of(new Anchor(0, 1, 1)));
  }

  /** The anchors ascend, from offset 0. */
  SqlFile(String name, String text, List<Anchor> anchors) {
    this.name = name;
    this.text = text;
    this.anchors = List.copyOf(anchors);
  }

  /** Text that is derived from a place in another file, and is reported as standing there. */
  public static SqlFile derived(Span origin, String text) {
    return new SqlFile(
        origin.file().name(), text, List.of(new Anchor(0, origin.line(), origin.column())));
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The whole text. */
  public Span span() {
    return new Span(this, 0, text.length());
  }

  /** The line, from 1, that holds the character at {@code offset}. */
  public int lineAt(int offset) {
    Anchor anchor = anchorBefore(offset);
    return anchor.line() + lineIndex(offset) - lineIndex(anchor.offset());
  }

  /** The column, from 1, of the character at {@code offset}. */
  public int columnAt(int offset) {
    Anchor anchor = anchorBefore(offset);
    int lineStart = lineStarts()[lineIndex(offset)];
    return lineStart > anchor.offset()
        ? offset - lineStart + 1
        : offset - anchor.offset() + anchor.column();
  }

  private Anchor anchorBefore(int offset) {
    Anchor wanted = new Anchor(offset, 0, 0);
    return anchors.get(
        floor(Collections.binarySearch(anchors, wanted, Comparator.comparingInt(Anchor::offset))));
  }

  private int lineIndex(int offset) {
    return floor(Arrays.binarySearch(lineStarts(), offset));
  }

  private static int floor(int searchResult) {
    return searchResult >= 0 ? searchResult : -searchResult - 2;
  }

  private int[] lineStarts() {
    int[] known = lineStarts;
    if (known == null) {
      IntStream.Builder starts = IntStream.builder().add(0);
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        starts.add(at + 1);
      }
      known = starts.build().toArray();
      lineStarts = known;
    }
    return known;
  }
}
