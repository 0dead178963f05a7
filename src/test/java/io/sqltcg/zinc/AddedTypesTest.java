package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sqltcg.zinc.syntax.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddedTypesTest {
  private static final String LEVEL = "extended level = [off] ++ (1..2) ++ [full];";
  private static final String PILE = "enum pile = {bare, on(1..2, pile)};";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          a => true
          not a => false
          true \\/ a => false true
          a \\/ true => false true
          not (a xor a) => false true open
          if a then false else true endif => false open
          """)
  void anOperatorThatIsNotRedefinedIsUndefinedOnAnAddedConstant(String constraint, String values) {
    assertThat(
            Models.solve(
                "extended b = bool ++ [open]; var b: a; output [show(a)]; constraint "
                    + constraint))
        .containsExactlyInAnyOrder(values.split(" "));
  }

  @Test
  void onlyARecursiveUnionNeedsALevel() {
    String types =
        "enum mark = {dot, ring(1..2)}; enum box = {of_one(mark)}; enum nat = {z, s(nat)};";
    assertThat(Models.solve(types + "var box: b; output [show(b)];"))
        .containsExactlyInAnyOrder("of_one(dot)", "of_one(ring(1))", "of_one(ring(2))");
    assertThatThrownBy(() -> Models.solve(types + "var nat: n;"))
        .hasMessageContaining("`var nat(3)`");
  }

  @Test
  void globalConstraintsTakeExtendedValues() {
    assertThat(
            Models.solve(
                """
                include "globals.mzn";
                extended e = [under] ++ (1..1) ++ [over];
                array[1..3] of var e: a;
                constraint alldifferent(a) /\\ decreasing(a);
                output [show(a)];
                """))
        .containsExactly("[over, 1, under]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          exists([true, open]) => true
          exists([false, open]) => open
          exists(b in [open, true] where sv(b))(b) => true
          forall([true, open, false]) => false
          forall([true, open, true]) => open
          forall(b in [open] where sv(b))(b) => true
          """)
  void aQuantifierIsAChainOfTheModelsOwnConnectives(String expression, String value) {
    String logic =
        """
        extended maybe = bool ++ [open];
        function var maybe: '/\\'(var maybe: a, var maybe: b) =
          if a = false \\/ b = false then false elseif sv([a, b]) then true else open endif;
        function var maybe: '\\/'(var maybe: a, var maybe: b) =
          if a = true \\/ b = true then true elseif sv([a, b]) then false else open endif;
        """;
    assertThat(Models.solve(logic + "output [show(" + expression + ")];")).containsExactly(value);
  }

  @Test
  void aSearchAnnotationRulesOutNoAddedConstant() {
    assertThat(
            Models.solve(
                LEVEL
                    + "var level: x; solve :: int_search([x], smallest, indomain) satisfy; output [show(x)];"))
        .containsExactlyInAnyOrder("off", "1", "2", "full");
  }

  @ParameterizedTest
  @CsvSource({"minimize, off", "maximize, full"})
  void anOptionalObjectiveFollowsTheOrderOfItsType(String aim, String best) {
    assertThat(Models.solve(LEVEL + "var opt level: x; solve " + aim + " x; output [show(x)];"))
        .containsExactly(best);
  }

  @Test
  void svLooksIntoOptionalValuesAndSets() {
    assertThat(Models.solve(LEVEL + "var opt level: x; constraint sv(x); output [show(x)];"))
        .containsExactlyInAnyOrder("<>", "1", "2");
    assertThat(Models.solve(LEVEL + "var set of level: s; constraint sv(s); output [show(s)];"))
        .containsExactlyInAnyOrder("{}", "{1}", "{2}", "{1,2}");
  }

  @Test
  void aRangeOfFloatsHoldsNoAddedConstant() {
    assertThat(
            Models.solve(
                "extended gauge = float ++ [stuck]; var {0.5, 3.0, stuck}: g; constraint g in 0.0..1.0; output [show(g)];"))
        .containsExactly("0.5");
  }

  @Test
  void aWideRangeIsTestedWithoutListingIt() {
    assertThat(
            Models.solve(
                "extended n = [under] ++ int; var n: x; constraint x in 1..1000000000 /\\ x < 3; output [show(x)];"))
        .containsExactlyInAnyOrder("1", "2");
  }

  @Test
  void aListedDomainBoundsTheParentValue() {
    assertThat(
            Models.solve(
                "extended n = [under] ++ int; var {under, 3}: x; constraint card({x, 3}) = 2; output [show(x)];"))
        .containsExactly("under");
  }

  @Test
  void boundsTakeInTheAddedConstants() {
    assertThat(
            Models.solve(
                LEVEL
                    + "var level: x; constraint x in dom(x) diff {lb(x), ub(x)}; output [show(x)];"))
        .containsExactlyInAnyOrder("1", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          array[0..1] of bool => w([false, false]); w([false, true]); w([true, false]); w([true, true])
          pile(1) => w(bare); w(on(1, bare)); w(on(2, bare))
          opt wrap => w(<>); w(w(<>)); w(w(w(<>)))
          """)
  void aFieldTakesTheValuesOfItsWrittenType(String field, String terms) {
    assertThat(
            Models.solve(
                PILE + "enum wrap = {w(" + field + ")}; var wrap(3): x; output [show(x)];"))
        .containsExactlyInAnyOrder(terms.split("; "));
  }

  @ParameterizedTest
  @CsvSource({"string, cannot be of type `string`", "set of int, no finite domain"})
  void namesAFieldThatCannotBeADecision(String field, String reason) {
    assertThatThrownBy(() -> Models.solve("enum wrap = {w(" + field + ")}; var wrap: x;"))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("model.mzn:1:")
        .hasMessageContaining(reason);
  }

  @Test
  void termsAreOrderedByTheirConstructorsAndThenByTheirFields() {
    assertThat(
            Models.solve(
                PILE
                    + "var pile(2): p; constraint p < on(2, bare) /\\ not (p in {on(1, on(1, bare))}); output [show(p)];"))
        .containsExactlyInAnyOrder("bare", "on(1, bare)", "on(1, on(2, bare))");
  }

  @Test
  void aCaseOnAVariableMayBuildAString() {
    String model =
        """
        function string: drawn(var pile: p) =
          case p of bare --> "|"; on(top, rest) --> show(top) ++ drawn(rest); endcase;
        var pile(1): p;
        output [drawn(p)];
        """;
    assertThat(Models.solve(PILE + model)).containsExactlyInAnyOrder("|", "1|", "2|");
  }
}
