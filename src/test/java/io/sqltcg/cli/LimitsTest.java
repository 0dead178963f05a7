package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large and extreme inputs, all given to one JVM with a heap of 256 MB. */
class LimitsTest {
  private static final String TABLE = "CREATE TABLE t (id INT PRIMARY KEY, v INT);\n";

  @TempDir static Path folder;
  private static Process server;
  private static PrintStream commands;
  private static BufferedReader answers;

  /** Runs each line of tab-separated arguments, and answers with one line. */
  static final class Server {
    public static void main(String[] args) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      Runnable job =
          () ->
              in.lines()
                  .map(line -> Run.of(line.split("\t")).toString().replaceAll("\\s+", " "))
                  .forEach(System.out::println);
      new Thread(null, job, "commands", Main.STACK_BYTES).start();
    }
  }

  @BeforeAll
  static void start() throws IOException {
    server = Run.inSmallHeap(Server.class).redirectErrorStream(true).start();
    commands = new PrintStream(server.getOutputStream(), true, StandardCharsets.UTF_8);
    answers = server.inputReader(StandardCharsets.UTF_8);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.destroyForcibly().waitFor();
  }

  private static String run(String... words) throws IOException {
    commands.println(String.join("\t", words));
    return answers.readLine();
  }

  private static String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String each(int count, String separator, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static Arguments view(String limit, String query) {
    return Arguments.of(limit, "CREATE VIEW x AS " + query);
  }

  static Stream<Arguments> schemas() {
    return Stream.of(
        view("160 deep", "SELECT " + "(".repeat(50_000) + "v" + ")".repeat(50_000) + " w FROM t"),
        view("640 joins or operators", "SELECT v" + "::INT".repeat(50_000) + " w FROM t"),
        view("640 joins or operators", "SELECT 1 w FROM " + each(700, ",", i -> "t t" + i)),
        view("250000 tokens", "SELECT v FROM t WHERE v IN (" + "1,".repeat(3_000_000) + "1)"),
        view("10000 digits", "SELECT v FROM t WHERE v > " + "9".repeat(2_000_000)),
        Arguments.of("100000 statements", "a;".repeat(5_000_000)),
        Arguments.of("limit on file size", "/*" + "ж".repeat(17_000_000) + "*/"),
        Arguments.of(
            "limit of 256 times",
            "CREATE VIEW v0 AS SELECT v FROM t;"
                + each(
                    30,
                    "",
                    i ->
                        "CREATE VIEW v%d AS SELECT v FROM v%d UNION ALL SELECT v FROM v%<d;"
                            .formatted(i, i - 1))
                + "CREATE VIEW x AS SELECT v FROM v30"),
        Arguments.of(
            "limit on view depth",
            "CREATE VIEW v0 AS SELECT v FROM t;"
                + each(999, "", i -> "CREATE VIEW v%d AS SELECT v FROM v%d;".formatted(i, i - 1))
                + "CREATE VIEW x AS SELECT v FROM v999"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schemas")
  void aSchemaPastALimitIsRefusedByName(String limit, String text) throws IOException {
    assertThat(run("generate", file("past.sql", TABLE + text), "x", "--timeout", "120"))
        .containsPattern("exit=[23]")
        .contains(limit);
  }

  static Stream<Arguments> models() {
    String doubling = "function T: f(T: x, int: k) = if k = 0 then x else f(x OP x, k - 1) endif;";
    return Stream.of(
        Arguments.of("300 deep", "int: a = " + "(".repeat(50_000) + "1" + ")".repeat(50_000)),
        Arguments.of("50000 operators", "int: a = 1" + "+1".repeat(99_000)),
        Arguments.of("1000000 tokens", "array[int] of int: a = [" + "1,".repeat(5_000_000) + "]"),
        Arguments.of("10000 digits", "int: a = " + "9".repeat(2_000_000)),
        Arguments.of("limit on file size", "%" + "ж".repeat(17_000_000)),
        Arguments.of("500000 elements", "array[1..1000, 1..1000] of var bool: a"),
        Arguments.of(
            "500000 elements",
            doubling.replace("T", "array[int] of int").replace("OP", "++")
                + "int: a = length(f([1], 60))"),
        Arguments.of(
            "10000000 characters",
            doubling.replace("T", "string").replace("OP", "++") + "output [f(\"ab\", 60)]"),
        Arguments.of(
            "262144 bits", doubling.replace("T", "int").replace("OP", "*") + "int: a = f(3, 60)"),
        Arguments.of(
            "does not fit Java's heap",
            each(50, ";", i -> "array[int] of int: a" + i + " = [i | i in 1..200000]")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void aModelPastALimitIsRefusedByName(String limit, String text) throws IOException {
    assertThat(run("translate", file("past.mzn", text))).contains("exit=2", limit);
  }

  @Test
  void theTimeLimitStopsFlattening() throws IOException {
    String endless =
        "function int: f(int: n) = if n < 2 then 1 else f(n - 1) + f(n - 2) endif;"
            + "int: a = f(20) + sum(i, j, k in 1..9000 where i + j + k < 0)(1)";
    assertThat(run("solve", file("endless.mzn", endless), "--timeout", "0.2"))
        .contains("exit=3", "=====UNKNOWN=====");
  }

  private static void assertWorks(IntFunction<String> version) throws IOException {
    String old = file("old.sql", TABLE + version.apply(0));
    String now = file("new.sql", TABLE + version.apply(5));
    assertThat(run("generate", now, "x", "--timeout", "300")).contains("exit=0", "INSERT INTO t");
    assertThat(run("diff", now, "x", "--base", old, "--timeout", "300"))
        .contains("exit=1", "different", "INSERT INTO t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id, b.v FROM # a JOIN # b ON a.id = b.id",
        "SELECT id, v FROM # UNION SELECT id, v FROM # WHERE v > 1"
      })
  void viewsMayDoubleAtEachOfThirtyLevels(String level) throws IOException {
    assertWorks(
        least ->
            "CREATE VIEW v0 AS SELECT id, v FROM t WHERE v > "
                + least
                + ";\n"
                + each(
                    30,
                    "",
                    i -> "CREATE VIEW v" + i + " AS " + level.replace("#", "v" + (i - 1)) + ";\n")
                + "CREATE VIEW x AS SELECT * FROM v30");
  }

  @Test
  void dataCountsTowardNoLimit() throws IOException {
    String row = "INSERT INTO t VALUES (1, '" + "x".repeat(100) + "');\nCOMMIT;\n";
    String dump = TABLE + row.repeat(150_000) + "CREATE VIEW x AS SELECT id FROM t";
    assertThat(run("generate", file("dump.sql", dump), "--timeout", "300"))
        .contains("exit=0", "INSERT INTO t");
  }

  @ParameterizedTest
  @CsvSource({"solve, var 1..3: x", "generate, CREATE VIEW x AS SELECT 1 AS one"})
  void aTemporaryFolderThatCannotHoldTheSolverIsNamed(String command, String input)
      throws IOException, InterruptedException {
    String notAFolder = file("temporary", "");
    ProcessBuilder solve = Run.inSmallHeap(Main.class, command, file("input", input));
    solve.command().add(1, "-Djava.io.tmpdir=" + notAFolder);
    Process process = solve.start();
    assertThat(process.errorReader().lines().filter(line -> line.startsWith("error: ")))
        .singleElement()
        .asString()
        .contains("cannot load Z3", notAFolder);
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @Test
  void aLongListGetsItsSuite() throws IOException {
    String view =
        "CREATE VIEW x AS SELECT id FROM t WHERE v NOT IN (" + each(10_000, ",", i -> "" + i) + ")";
    assertThat(run("generate", file("long.sql", TABLE + view), "--suite", "--timeout", "300"))
        .contains("exit=0", "v-is-null");
  }

  @Test
  void anEmptyFileOfQueriesIsAMistake() throws IOException {
    assertThat(run("generate", file("t.sql", TABLE), "--queries", file("none.sql", "")))
        .contains("exit=2", "none.sql holds no query");
  }

  @Test
  void aListMayHaveTenThousandItems() throws IOException {
    assertWorks(
        shift ->
            "CREATE VIEW x AS SELECT id FROM t WHERE v IN ("
                + each(10_000, ",", i -> "" + (7 * i + shift))
                + ")");
  }
}
