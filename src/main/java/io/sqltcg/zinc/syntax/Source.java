package io.sqltcg.zinc.syntax;

/** The text of a model or data file, under the name that messages use. */
public final class Source {
  private final String name;
  private final String text;
  private final boolean builtIn;

  public Source(String name, String text) {
    this(name, text, false);
  }

  private Source(String name, String text, boolean builtIn) {
    this.name = name;
    this.text = text;
    this.builtIn = builtIn;
  }

  /** A file that comes with the tool. */
  public static Source builtIn(String name, String text) {
    return new Source(name, text, true);
  }

  boolean isBuiltIn() {
    return builtIn;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }
}
