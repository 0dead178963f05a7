package io.sqltcg.zinc.syntax;

import java.util.List;
import java.util.Optional;

/** One statement of a model. */
public sealed interface Item {
  Location location();

  /** {@code include "file";}. */
  record Include(String file, Location location) implements Item {}

  /** A parameter or a decision variable. */
  record Variable(
      TypeInst type, String name, List<Expr> annotations, Optional<Expr> value, Location location)
      implements Item {}

  /** {@code name = value;}. */
  record Assignment(String name, Expr value, Location location) implements Item {}

  /** {@code constraint condition;}. */
  record Constraint(Expr condition, Location location) implements Item {}

  /** A function; or a predicate, a test or an annotation, which differ in their result. */
  record Operation(
      String name,
      TypeInst result,
      List<Variable> parameters,
      List<Expr> annotations,
      Optional<Expr> body,
      Location location)
      implements Item {}

  /** {@code extended name = [before] ++ base ++ [after];}. */
  record Extension(
      String name, List<String> before, Expr base, List<String> after, Location location)
      implements Item {}

  /** One member of an enum, with the types of its fields. */
  record Constructor(String name, List<TypeInst> fields, Location location) {}

  /** An enum, which is a union type if a member has fields. Its members may come as data. */
  record Enumeration(String name, Optional<List<Constructor>> members, Location location)
      implements Item {}

  /** What a solve item asks for. */
  enum Aim {
    SATISFY,
    MINIMIZE,
    MAXIMIZE
  }

  /** The solve item. */
  record Solve(Aim aim, Optional<Expr> objective, List<Expr> annotations, Location location)
      implements Item {}

  /** An output item. */
  record Output(Expr parts, Location location) implements Item {}

  /** A remark for the reader of a generated model. The parser makes none. */
  record Comment(String text, Location location) implements Item {}
}
