package io.sqltcg.sql.plan;

/** The body of a view or of a common table expression, shared by all references to it. */
public final class Definition {
  private final String name;
  private final Plan plan;

  public Definition(String name, Plan plan) {
    this.name = name;
    this.plan = plan;
  }

  public String name() {
    return name;
  }

  public Plan plan() {
    return plan;
  }

  @Override
  public String toString() {
    return name;
  }
}
