package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddedTypesTest {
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
}
