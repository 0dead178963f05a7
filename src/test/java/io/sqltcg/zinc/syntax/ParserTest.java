package io.sqltcg.zinc.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static final List<String> OPERATORS =
      List.of(
          "<->", "->", "\\/", "xor", "/\\", "=", "<", "in", "union", "..", "+", "-", "*", "div",
          "^", "++", "default");

  private static List<Item> parse(String text) {
    return Parser.parse(new Source("m", text));
  }

  private static Expr expression(String text) {
    return ((Item.Constraint) parse("constraint " + text).get(0)).condition();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '#',
      textBlock =
          """
          constraint ((a - b) - (c - d)) * (e) => constraint (a - b - (c - d)) * e;
          constraint a ≤ 1 ∧ ¬b /* note */ => constraint a <= 1 /\\ not b;
          constraint a predef(+) b * c = prdf(abs)(d) => constraint a prdf(+) b * c = prdf(abs)(d);
          constraint f(i in s) /\\ f(i, j in s where p)(q) => constraint f(i in s) /\\ f(i, j in s where p)(q);
          constraint let { int: a = 1, var bool: b; } in b => constraint let { int: a = 1; var bool: b } in b;
          output ["a\\(f("b\\(c)"))\\t"] => output ["a" ++ show(f("b" ++ show(c))) ++ "\\t"];
          extended e = [] ++ 0..n + 1 ++ [a, b] => extended e = (0..n + 1) ++ [a, b];
          enum op = {a, b(1..2, op),} => enum op = {a, b(1..2, op)};
          function var e: /\\(var e: a) = a => function var e: '/\\'(var e: a) = a;
          int: extended = 1e3 => int: extended = 1000.0;
          list of var opt set of $T: 'a b' => array[int] of var opt set of $T: 'a b';
          """)
  void readsAndPrints(String written, String printed) {
    assertThat(SyntaxPrinter.print(parse(written))).isEqualTo(printed + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '#',
      textBlock =
          """
          int: a = 1 int: b => m:1:12: expected `;`, but found the keyword `int`
          int: output => m:1:6: expected a name, but found the keyword `output`
          constraint a < b < c => m:1:18: `<` cannot be chained; add brackets
          constraint f(a => m:1:15: expected `,` or `)`, but found the end of the file
          a = "text => m:1:5: this string is never closed
          a = 1 /* note => m:1:7: this comment is never closed
          a = [| 1, 2 | 3 |] => m:1:15: this row has 1 elements, but the first has 2
          a = 1 ? 2 => m:1:7: unexpected character `?`
          tuple(int, int): a => m:1:1: tuple types are not supported
          a = 0x1.8p1 => m:1:5: hexadecimal floats are not supported
          {"a": 1} => m:1:1: JSON data is not supported; give assignments, as in a .dzn file
          a = [(1, 2, 3): 4] => m:1:15: each element can have one index, or each a pair of them
          """)
  void namesTheMistake(String written, String message) {
    assertThatThrownBy(() -> parse(written)).isInstanceOf(ModelException.class).hasMessage(message);
  }

  @Test
  void refusesEndlessNesting() {
    assertThatThrownBy(() -> expression("(".repeat(100_000)))
        .hasMessageContaining("nested more than");
  }

  @Test
  void keepsAnyTextInsideItsCommentOrString() {
    String text = "a\nconstraint false;\r\"\\(b)\u2028\u0001";
    Item output = new Item.Output(new Expr.StringLiteral(text, Location.NONE), Location.NONE);
    List<Item> items =
        parse(SyntaxPrinter.print(List.of(new Item.Comment(text, Location.NONE), output)));
    assertThat(items).hasSize(1);
    assertThat(((Expr.StringLiteral) ((Item.Output) items.get(0)).parts()).value()).isEqualTo(text);
  }

  @Test
  void printedTreesParseBackToTheSameShape() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      Expr tree = tree(random, 6);
      String printed = SyntaxPrinter.print(tree);
      assertThat(shape(expression(printed))).as(printed).isEqualTo(shape(tree));
    }
  }

  @Test
  void wrapsLongLines() {
    String printed =
        SyntaxPrinter.print(
            expression("f([" + "value + 1, ".repeat(99) + "2])" + " /\\ holds(x)".repeat(50)));
    assertThat(printed.lines()).hasSizeGreaterThan(50).allMatch(line -> line.length() <= 100);
  }

  private static Expr tree(Random random, int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(8);
    if (kind == 0) {
      return new Expr.Name("v" + random.nextInt(9), Location.NONE);
    }
    Expr first = tree(random, depth - 1);
    return switch (kind) {
      case 1 -> new Expr.Unary(random.nextBoolean() ? "-" : "not", first, Location.NONE);
      case 2 -> new Expr.Let(List.of(), first, Location.NONE);
      default ->
          new Expr.Binary(
              OPERATORS.get(random.nextInt(OPERATORS.size())),
              first,
              tree(random, depth - 1),
              Location.NONE);
    };
  }

  private static String shape(Expr tree) {
    return tree.toString().replaceAll(", location=[^\\]]*", "");
  }
}
