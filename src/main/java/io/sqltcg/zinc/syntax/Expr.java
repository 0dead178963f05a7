package io.sqltcg.zinc.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** An expression. Operators go by their spelling. An interpolated string is a concatenation. */
public sealed interface Expr {
  Location location();

  /** An integer. */
  record IntLiteral(BigInteger value, Location location) implements Expr {}

  /** A float. */
  record FloatLiteral(double value, Location location) implements Expr {}

  /** {@code true} or {@code false}. */
  record BoolLiteral(boolean value, Location location) implements Expr {}

  /** A string, with its escapes resolved. */
  record StringLiteral(String value, Location location) implements Expr {}

  /** {@code <>}. */
  record Absent(Location location) implements Expr {}

  /** {@code _}. */
  record Anonymous(Location location) implements Expr {}

  /** An identifier. */
  record Name(String name, Location location) implements Expr {}

  /** A call of a function, predicate, constructor or quoted operator. */
  record Call(String name, List<Expr> arguments, Location location) implements Expr {}

  /** A prefix operator. */
  record Unary(String operator, Expr operand, Location location) implements Expr {}

  /** An infix operator. */
  record Binary(String operator, Expr left, Expr right, Location location) implements Expr {}

  /** {@code a prdf(op) b} or {@code prdf(f)(a, b)}: the operation of the parent type. */
  record Predefined(String name, List<Expr> arguments, Location location) implements Expr {}

  /** {@code [a, b]}. */
  record ArrayLiteral(List<Expr> elements, Location location) implements Expr {}

  /** {@code [| a, b | c, d |]}. */
  record TableLiteral(List<List<Expr>> rows, Location location) implements Expr {}

  /** {@code {a, b}}. */
  record SetLiteral(List<Expr> elements, Location location) implements Expr {}

  /** {@code i, j in source where condition}, or {@code i = source} if it is an assignment. */
  record Generator(List<String> names, Expr source, Optional<Expr> where, boolean assignment) {}

  /** An array or set comprehension. */
  record Comprehension(Expr body, List<Generator> generators, boolean set, Location location)
      implements Expr {}

  /** {@code forall(i in s)(body)}. */
  record GeneratorCall(String name, List<Generator> generators, Expr body, Location location)
      implements Expr {}

  /** {@code a[i, j]}. */
  record Access(Expr array, List<Expr> indexes, Location location) implements Expr {}

  /** A conditional; {@code elseif} is one in the {@code otherwise} of another. */
  record If(Expr condition, Expr then, Optional<Expr> otherwise, Location location)
      implements Expr {}

  /** {@code let}; its items are variables and constraints. */
  record Let(List<Item> items, Expr body, Location location) implements Expr {}

  /** One {@code pattern --> body}. */
  record Arm(Expr pattern, Expr body) {}

  /** {@code case subject of arms endcase}. */
  record Case(Expr subject, List<Arm> arms, Location location) implements Expr {}

  /** {@code expression :: annotation}. */
  record Annotated(Expr expression, Expr annotation, Location location) implements Expr {}
}
