package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sqltcg.zinc.flatten.FlatModel;
import io.sqltcg.zinc.flatten.Undefinedness;
import io.sqltcg.zinc.print.ModelPrinter;
import org.junit.jupiter.api.Test;

class OutputTest {
  @Test
  void listsTheVariablesAsMiniZincDoes() {
    assertThat(
            Models.solve(
                """
                enum Side = {near, far};
                array[Side, 0..1] of var {1, 200}: t = [| _, 200 | 1, 1 |];
                array[0..0] of var far..far: a;
                var set of Side: s = _;
                var 1..2: given; given = 2;
                var int: derived = given + 1;
                constraint t[near, 0] = 1 /\\ card(s) = 2;
                """))
        .containsExactly(
            """
            t =\s
            [|       0:   1:\s
             | near: 1, 200
             |  far: 1,   1
             |];
            a = [0: far];
            s = {near, far};
            given = 2;""");
  }

  @Test
  void anonymousElementsTellSolutionsApart() {
    assertThat(Models.solve("array[1..2] of var bool: b = [true, _]; output [show(b)];"))
        .containsExactlyInAnyOrder("[true, false]", "[true, true]");
  }

  @Test
  void anArrayMayHaveALengthThatDependsOnTheSolution() {
    assertThat(
            Models.solve("var 1..2: n; output [show(reverse([i | i in 1..3 where i != fix(n)]))];"))
        .containsExactlyInAnyOrder("[3, 2]", "[3, 1]");
  }

  @Test
  void anUndefinedOutputIsAnError() {
    assertThatThrownBy(() -> Models.solve("var 1..3: n; output [show([5, 6][fix(n)])];"))
        .hasMessageContaining("outside the array's index set");
  }

  @Test
  void whatIsUndefinedInsideALibraryIsReportedInTheModel() {
    assertThatThrownBy(() -> Models.solve("output [show(enum_next(1..2, 2))];"))
        .hasMessage("model.mzn:1:8: the enum has no member of this number");
  }

  @Test
  void onlyAnOutputItemCanFixAVariable() {
    assertThatThrownBy(() -> Models.solve("var 1..3: n; var 1..fix(n): m;"))
        .hasMessageContaining("1:21: `fix` needs a value that is known before solving");
  }

  @Test
  void showsOnlyWhatIsAddedToTheOutput() {
    assertThat(
            Models.solve("var 2..2: n; int: twice :: output_only :: add_to_output = 2 * fix(n);"))
        .containsExactly("twice = 4;");
  }

  @Test
  void translatesOpenDomainsAndSearchesOverAnyArray() {
    FlatModel model =
        Models.flatten(
            "array[0..1] of var 1..infinity: x; solve :: int_search(x, smallest, indomain) satisfy;",
            Undefinedness.RELATIONAL);
    assertThat(ModelPrinter.print(model.core(), model.output()))
        .contains("int_search([x_0, x_1],")
        .doesNotContain(Long.toString(Long.MAX_VALUE));
  }

  @Test
  void addsToTheDefaultOutput() {
    assertThat(Models.solve("enum Key = {'f sharp'}; var Key: key; int: bars :: output = 8;"))
        .containsExactly("key = 'f sharp';\nbars = 8;");
  }

  @Test
  void anOutputItemMayNameItsSection() {
    assertThat(Models.solve("output :: \"totals\" [\"none\"];")).containsExactly("none");
  }

  @Test
  void theBoundsOfASolvedVariableAreItsValue() {
    assertThat(Models.solve("var 1..2: n; output [\"\\(lb(n)) \\(ub(n)) \\(dom(n))\"];"))
        .containsExactlyInAnyOrder("1 1 1..1", "2 2 2..2");
  }

  @Test
  void aLocalVariableInTheOutputMustHaveOneValue() {
    String model =
        "function var int: root(var int: n) = let { var 0..9: r; constraint %s } in r; var 6..6: n; output [show(root(n))];";
    assertThat(Models.solve(model.formatted("2 * r = n"))).containsExactly("3");
    assertThatThrownBy(() -> Models.solve(model.formatted("r > n")))
        .hasMessageContaining("has no one value");
  }

  @Test
  void declaresTheAnnotationsThatAModelBringsAlong() {
    FlatModel model =
        Models.flatten(
            "annotation beam(array[int] of var int: x, int: width); var 1..3: n; solve :: beam([n], 4) satisfy;",
            Undefinedness.RELATIONAL);
    assertThat(ModelPrinter.print(model.core(), model.output()))
        .contains("annotation beam(array[int] of var int: a1, var int: a2);", ":: beam([n], 4)");
  }
}
