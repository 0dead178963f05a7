package io.sqltcg.zinc.syntax;

/** The text of a model or data file, under the name that messages use. */
public final class Source {
  private final String name;
  private final String text;

  public Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }
}
