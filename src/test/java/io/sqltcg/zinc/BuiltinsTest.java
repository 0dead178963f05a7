package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltinsTest {
  private static final String DATA =
      "enum Tone = {low, mid, high}; enum Note = {rest} ++ Play(Tone);"
          + " array[int] of int: a = [3, 1, 2]; array[int, int] of int: t = [| 1, 20 | 3, 4 |];";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          -2^2 => 4
          {1, 2} union {3} intersect {3, 4} => 3..3
          2 `max` 0x1F => 31
          sort(a) => [1, 2, 3]
          sort_by(["x", "y", "z"], [2, 1, 1]) => ["y", "z", "x"]
          arg_sort(a) => [2, 3, 1]
          arg_max([low: 1, mid: 5, high: 5]) => mid
          reverse(a) => [2, 1, 3]
          a[2..] => [1, 2]
          t[.., 2] => [20, 4]
          row(t, 2) ++ col(t, 1) => [3, 4, 1, 3]
          a[4] default a[0] default 9 => 9
          [0: 5, 6, 7][2] => 7
          [i: i * i | i in 3..5][4] => 16
          [| 0: 1: | high: 1, 2 | mid: 3, 4 |][mid, 0] => 3
          [| |1, 2|3, 4|, |5, 6|7, 8| |][2, 1, 2] => 6
          [j | i in 1..3, j = 2 * i where j > 2] => [4, 6]
          [(j, i): 10 * i + j | i in 1..2, j in 0..1][0, 2] => 20
          Play⁻¹(Play(mid)) => mid
          1<..<4 => 2..3
          array_intersect([{1, 2}, {2, 3}]) => 2..2
          [[1, 2] < [1, 2, 0], [2] <= [1, 9], {1, 3} < {2}, {1} < {1, 2}] => [true, false, true, true]
          [xorall([true, true]), iffall([true, true, true])] => [false, false]
          [enum_next(low), enum_prev(Tone, high)] => [mid, mid]
          [n | n in Note] => [rest, Play(low), Play(mid), Play(high)]
          Play^-1(max(Note)) => high
          [log2(1024), log(3, 9), ln(1), cos(0)] => [10.0, 2.0, 0.0, 1.0]
          [<> + <>, 3 - <>, <> - 3, 3 ~+ <>, abs(<>)] => [0, 3, <>, <>, <>]
          [min([<>, 2]), max_weak([1, <>])] => [2, 1]
          count(a, 1) + count(i in a)(i > 1) => 3
          string_length("four") => 4
          format(4, 12) ++ format(-4, mid) ++ format(5, 2, 1.5) => "  12mid  1.50"
          show2d(t) => "[| 1, 20\\n | 3,  4\\n |]"
          """)
  void evaluates(String expression, String shown) {
    assertThat(Models.solve(DATA + "output [show(" + expression + ")];")).containsExactly(shown);
  }

  @Test
  void defaultCoversAVariableIndex() {
    assertThat(Models.solve(DATA + "var 0..1: i; output [show(a[i] default -1)];"))
        .containsExactlyInAnyOrder("-1", "3");
  }

  @Test
  void padsTextThatDependsOnTheSolution() {
    assertThat(
            Models.solve(
                DATA + "var {-5, 100}: n; output [format_justify_string(5, \"n\\(n)\"), \"|\"];"))
        .containsExactlyInAnyOrder("n-5|", "n100|");
    assertThat(Models.solve(DATA + "var mid..high: p; output [format(-5, p), \"|\"];"))
        .containsExactlyInAnyOrder("mid  |", "high |");
  }

  @Test
  void boundsFloatExpressions() {
    assertThat(
            Models.solve(
                "var -1.0..2.0: f; var 1..3: i; constraint f = 0.0 /\\ i = 1; float: most = ub(f * i + 1.0); float: least = lb(1.0 - f / 4.0); output [show([least, most])];"))
        .containsExactly("[0.5, 7.0]");
  }

  @Test
  void sizesAnEnumByTheLengthOfAnArray() {
    assertThat(Models.solve(DATA + "enum Slot = anon_enum(length(a)); output [show(card(Slot))];"))
        .containsExactly("3");
  }

  @Test
  void saysWhereAModelGrowsTooLarge() {
    assertThatThrownBy(() -> Models.solve("int: n = 100000;\narray[1..n, 1..n] of var bool: grid;"))
        .hasMessageStartingWith("model.mzn:2:1: the model is too large");
  }
}
