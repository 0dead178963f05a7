package io.sqltcg.zinc;

import static org.assertj.core.api.Assertions.assertThat;

import io.sqltcg.solve.minizinc.Installed;
import io.sqltcg.zinc.flatten.FlatModel;
import io.sqltcg.zinc.flatten.Undefinedness;
import io.sqltcg.zinc.print.ModelPrinter;
import io.sqltcg.zinc.syntax.Parser;
import io.sqltcg.zinc.syntax.Source;
import io.sqltcg.zinc.syntax.SyntaxPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each example says in its header what it must print. */
class ExamplesTest {
  private static final Path FOLDER = Path.of("examples", "minizinc");

  static List<Path> all() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".mzn")).sorted().toList();
    }
  }

  static List<Path> classic() throws IOException {
    return all().stream().filter(file -> file.startsWith(FOLDER.resolve("classic"))).toList();
  }

  @ParameterizedTest
  @MethodSource("all")
  void givesTheAnswerInItsHeader(Path file) throws IOException {
    String model = Files.readString(file);
    assertThat(solve(model)).doesNotHaveDuplicates().satisfies(found -> fits(model, found));
  }

  @ParameterizedTest
  @MethodSource("all")
  void meansTheSameOncePrinted(Path file) throws IOException {
    String model = Files.readString(file);
    String printed = SyntaxPrinter.print(Parser.parse(new Source("example", model)));
    FlatModel original = Models.flatten(model, Undefinedness.RELATIONAL);
    FlatModel copy = Models.flatten(printed, Undefinedness.RELATIONAL);
    assertThat(ModelPrinter.print(copy.core(), copy.output()))
        .isEqualTo(ModelPrinter.print(original.core(), original.output()));
  }

  @ParameterizedTest
  @MethodSource("classic")
  void givesWhatMiniZincGives(Path file) throws IOException {
    Installed.assumeMiniZinc();
    String model = Files.readString(file);
    String[] flags = model.contains(" satisfy;") ? new String[] {"-a"} : new String[0];
    assertThat(solve(model))
        .containsExactlyInAnyOrderElementsOf(Installed.solutions(Installed.run(model, flags)));
  }

  private static void fits(String model, List<? extends String> found) {
    List<String> counts = header(model, "solutions");
    if (counts.isEmpty()) {
      assertThat(header(model, "answer")).isNotEmpty().containsExactlyInAnyOrderElementsOf(found);
    } else {
      assertThat(found).hasSize(Integer.parseInt(counts.get(0)));
    }
  }

  private static List<String> solve(String model) {
    String semantics = header(model, "undefined").stream().findFirst().orElse("relational");
    return Models.solve(
        Models.flatten(model, Undefinedness.valueOf(semantics.toUpperCase(Locale.ROOT))));
  }

  private static List<String> header(String model, String key) {
    String start = "% " + key + ": ";
    return model
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }
}
