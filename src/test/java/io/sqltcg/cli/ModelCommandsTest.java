package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sqltcg.solve.minizinc.Installed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandsTest {
  @TempDir Path folder;

  private record Run(int exit, String out, String err) {}

  private Run run(String command, String model, String... flags) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(command, Files.writeString(folder.resolve("m.mzn"), model).toString()));
    words.addAll(List.of(flags));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(words.toArray(String[]::new), out, err);
    return new Run(
        exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  @Test
  void takesDataFromFilesAndFlags() throws IOException {
    String data = Files.writeString(folder.resolve("d.dzn"), "low = 3;").toString();
    assertThat(
            run(
                "solve",
                "int: low; int: high; var low..high: x; solve maximize x - low;",
                "-d",
                data,
                "-D",
                "high=8"))
        .isEqualTo(new Run(0, "x = 8;\n----------\n==========\n", ""));
  }

  @Test
  void endsAsMiniZincDoes() throws IOException {
    assertThat(run("solve", "var 1..3: x; constraint x * x = 5;").out())
        .isEqualTo("=====UNSATISFIABLE=====\n");
    assertThat(run("solve", "var 1..3: x; output [\"a\"];", "-n", "2").out())
        .isEqualTo("a\n----------\n".repeat(2));
    assertThat(run("solve", "var 1..2: x; output [\"a\"];", "-a").out())
        .isEqualTo("a\n----------\n".repeat(2) + "==========\n");
  }

  @Test
  void followsTheChosenSemantics() throws IOException {
    String model = "var 0..1: y; constraint not (1 div y = 1);";
    assertThat(run("solve", model).out()).startsWith("y = 0;");
    assertThat(run("solve", model, "--undefined", "kleene").out()).contains("UNSATISFIABLE");
  }

  @Test
  void marksAMistakeInItsLine() throws IOException {
    Run run = run("translate", "var 1..3: x;\nconstraint x < wrong;\n");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err().lines())
        .hasSize(3)
        .endsWith(" 2 | constraint x < wrong;", "   |                ^^^^^");
    assertThat(run.err()).contains("m.mzn:2:16: error:");
  }

  @Test
  void namesAMissingFileAndAnUnknownSolver() throws IOException {
    assertThat(run("solve", "", "gone.dzn").err())
        .contains("cannot read gone.dzn: there is no such file");
    assertThat(run("solve", "", "--solver", "minizinc2").err())
        .contains("unknown solver 'minizinc2'");
  }

  @Test
  void solvesThroughAnInstalledMiniZinc() throws IOException {
    Installed.assumeMiniZinc();
    String model =
        "extended size = (1..5) ++ [huge]; var size: s; constraint s != huge; solve maximize s;";
    assertThat(run("solve", model, "--solver", "minizinc:gecode"))
        .isEqualTo(new Run(0, "s = 5;\n----------\n==========\n", ""));
  }
}
