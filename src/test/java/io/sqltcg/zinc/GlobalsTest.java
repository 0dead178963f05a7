package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class GlobalsTest {
  private record Decision(String name, String type, int values) {}

  private static final List<Decision> DECISIONS =
      List.of(
          new Decision("b", "array[1..3] of var bool", 8),
          new Decision("e", "array[1..4] of var bool", 16),
          new Decision("k", "var 1..3", 3),
          new Decision("m", "array[1..2, 1..3] of var 0..1", 64),
          new Decision("n", "var 0..3", 4),
          new Decision("o", "array[1..3] of var opt 1..3", 64),
          new Decision("p", "array[1..4] of var 1..4", 256),
          new Decision("q", "array[1..3] of var 1..3", 27),
          new Decision("s", "array[1..2] of var set of 1..3", 64),
          new Decision("t", "var set of 1..3", 8),
          new Decision("u", "array[1..2] of var 0..2", 9),
          new Decision("v", "array[1..2] of var 0..2", 9),
          new Decision("w", "array[1..2] of var opt 1..3", 16),
          new Decision("x", "array[1..3] of var 0..3", 64),
          new Decision("y", "array[1..3] of var 1..2", 8),
          new Decision("z", "var opt 1..3", 4));

  @ParameterizedTest
  @CsvFileSource(resources = "globals.csv", delimiter = ';')
  void holdsOnTheRightSolutionsAndFailsOnAllOthers(int solutions, String constraint) {
    StringBuilder model = new StringBuilder("include \"globals.mzn\";\n");
    int assignments = 1;
    for (Decision decision : DECISIONS) {
      if (constraint.matches(".*\\b" + decision.name() + "\\b.*")) {
        model.append(decision.type()).append(": ").append(decision.name()).append(";\n");
        assignments *= decision.values();
      }
    }
    model.append("output [\"\"];\n");
    assertThat(Models.solve(model + "constraint " + constraint + ";")).hasSize(solutions);
    assertThat(Models.solve(model + "constraint not (" + constraint + ");"))
        .hasSize(assignments - solutions);
  }

  @Test
  void optionalInverseMayLeaveBothSidesAbsent() {
    assertThat(
            Models.solve(
                """
                include "inverse.mzn";
                array[1..1] of var opt 1..2: f; array[1..2] of var opt 1..1: g;
                constraint inverse(f, g); output [show(f)];
                """))
        .containsExactlyInAnyOrder("[1]", "[2]", "[<>]");
  }

  @Test
  void regularReadsAPattern() {
    String model = "include \"regular.mzn\"; array[1..3] of var 1..12: x; output [show(x)];";
    assertThat(Models.solve(model + "constraint regular(x, \"12{2} [^2-11] | 1 (2|13)+\");"))
        .containsExactlyInAnyOrder("[12, 12, 1]", "[12, 12, 12]", "[1, 2, 2]");
    assertThatThrownBy(() -> Models.solve(model + "constraint regular(x, \"(1\");"))
        .hasMessageContaining("\"(1\" is not a regular expression");
  }

  @Test
  void aMistakeIsReportedAtTheModelsCall() {
    assertThatThrownBy(
            () -> Models.solve("include \"globals.mzn\";\nconstraint disjunctive([1, 2], [1]);"))
        .hasMessageStartingWith("model.mzn:2:12: in `disjunctive`: assertion failed");
  }
}
