package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a {@code let} variable without a value can mean "for some value". */
class PolarityTest {
  private static final String MODEL =
      """
      predicate even(var int: n) = let { var 0..9: half } in n = 2 * half;
      var 0..3: n;
      output [show(n)];
      constraint
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          redundant_constraint(even(n)) => 0 2
          clause([even(n)], [n < 3]) => 0 2 3
          exists([even(n)] ++ [n = 1]) => 0 1 2
          [even(n), false][n] => ''
          [false, even(n)][n] => 2
          sum(i in 0..2)(even(n + i)) >= 2 => 0 2
          not (n - bool2int(even(n)) > 1) => 0 1 2
          """)
  void holdsWhereItCanOnlyHelp(String constraint, String values) {
    assertThat(Models.solve(MODEL + constraint).stream().sorted().collect(Collectors.joining(" ")))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          not redundant_constraint(even(n)) => negative
          clause([], [even(n)]) => negative
          bool2int(even(n)) <= 0 => negative
          0 < -bool2int(even(n)) + 1 => negative
          bool2int(even(n)) = 0 => mixed
          (n - 2) * bool2int(even(n)) >= 0 => mixed
          [1, 0][1 + even(n)] > 0 => mixed
          """)
  void isAnErrorWhereItCanHarm(String constraint, String polarity) {
    assertThatThrownBy(() -> Models.solve(MODEL + constraint))
        .hasMessageContaining("stands in a " + polarity + " context");
  }
}
