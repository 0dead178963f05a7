package io.sqltcg.zinc.syntax;

import java.util.ArrayList;
import java.util.List;

/** Text with places where it may break. A group stays on one line if it fits there. */
final class Layout {
  private static final int WIDTH = 100;
  private static final int STEP = 2;
  private static final int DEEPEST = 60;

  private enum Kind {
    TEXT,
    /** A new line if its group is broken, else its text. */
    BREAK,
    /** A new line only if what follows, up to the next break, does not fit. */
    FILL,
    SEQUENCE,
    INDENT,
    GROUP
  }

  /** A space or a new line. */
  static final Layout SPACE = new Layout(Kind.BREAK, " ", List.of());

  /** Nothing or a new line. */
  static final Layout SOFT = new Layout(Kind.BREAK, "", List.of());

  /** A space, or a new line where the line is full. */
  static final Layout FILL = new Layout(Kind.FILL, " ", List.of());

  private final Kind kind;
  private final String text;
  private final List<Layout> parts;

  /** The length on one line. */
  private final long width;

  /** The length up to the first break. */
  private final long head;

  private Layout(Kind kind, String text, List<Layout> parts) {
    this.kind = kind;
    this.text = text;
    this.parts = parts;
    long total = text.length();
    long first = kind == Kind.BREAK || kind == Kind.FILL ? 0 : -1;
    for (Layout part : parts) {
      first = first < 0 && part.head < part.width ? total + part.head : first;
      total += part.width;
    }
    width = total;
    head = first < 0 ? total : first;
  }

  static Layout text(String text) {
    return new Layout(Kind.TEXT, text, List.of());
  }

  static Layout of(Layout... parts) {
    return of(List.of(parts));
  }

  static Layout of(List<Layout> parts) {
    return new Layout(Kind.SEQUENCE, "", parts);
  }

  static Layout indent(Layout... parts) {
    return new Layout(Kind.INDENT, "", List.of(parts));
  }

  static Layout group(Layout... parts) {
    return new Layout(Kind.GROUP, "", List.of(parts));
  }

  static Layout join(List<Layout> items, String mark, Layout gap) {
    List<Layout> joined = new ArrayList<>();
    for (Layout item : items) {
      if (!joined.isEmpty()) {
        joined.add(text(mark));
        joined.add(gap);
      }
      joined.add(item);
    }
    return of(joined);
  }

  /** Brackets around content, which moves to lines of its own when it is too long. */
  static Layout bracket(String opening, Layout content, String closing) {
    return group(text(opening), indent(SOFT, content), text(closing));
  }

  long width() {
    return width;
  }

  String render() {
    Page page = new Page();
    page.write(group(this), 0, false, 0);
    return page.out.toString();
  }

  private static final class Page {
    private final StringBuilder out = new StringBuilder();
    private int lineStart;

    /** Writes a layout, after which {@code trail} characters must stay on the same line. */
    void write(Layout layout, int indent, boolean flat, long trail) {
      switch (layout.kind) {
        case TEXT -> out.append(layout.text);
        case BREAK, FILL -> gap(layout, indent, flat);
        case SEQUENCE -> writeAll(layout.parts, indent, flat, trail);
        case INDENT -> writeAll(layout.parts, Math.min(indent + STEP, DEEPEST), flat, trail);
        case GROUP -> writeAll(layout.parts, indent, flat || fits(layout.width + trail), trail);
      }
    }

    private void writeAll(List<Layout> parts, int indent, boolean flat, long trail) {
      for (int index = 0; index < parts.size(); index++) {
        Layout part = parts.get(index);
        if (part.kind == Kind.FILL) {
          gap(part, indent, flat || fits(parts.get(index + 1).width + 2));
        } else {
          write(part, indent, flat, flat ? 0 : trail(parts, index + 1, trail));
        }
      }
    }

    private static long trail(List<Layout> parts, int from, long outer) {
      long length = 0;
      for (Layout part : parts.subList(from, parts.size())) {
        length += part.head;
        if (part.head < part.width || part.kind == Kind.BREAK) {
          return length;
        }
      }
      return length + outer;
    }

    private boolean fits(long length) {
      return out.length() - lineStart + length <= WIDTH;
    }

    private void gap(Layout gap, int indent, boolean flat) {
      if (flat) {
        out.append(gap.text);
      } else {
        out.append('\n');
        lineStart = out.length();
        out.append(" ".repeat(indent));
      }
    }
  }
}
