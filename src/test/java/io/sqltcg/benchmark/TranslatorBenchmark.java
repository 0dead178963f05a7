package io.sqltcg.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Prints the tables of {@code docs/translator.md}. It needs {@code minizinc}. The arguments are the
 * command that starts the tool; without any, it runs from this class path with the launcher's
 * flags.
 */
public final class TranslatorBenchmark {
  private static final int RUNS = 3;
  private static final int LARGE = 10;
  private static final Pattern DURATION = Pattern.compile("(\\d+)m([\\d.]+)s");

  private static final String SCHEMA =
      """
      CREATE TABLE triples (one INT, two INT, three INT);
      CREATE VIEW not_all_alike AS SELECT * FROM triples WHERE one <> two OR one <> three;

      CREATE TABLE sides (side INT PRIMARY KEY);
      CREATE TABLE pieces (
        col INT, line INT, side INT REFERENCES sides (side), PRIMARY KEY (col, line));
      CREATE VIEW active_sides AS
        SELECT side FROM sides s WHERE EXISTS (SELECT 1 FROM pieces p WHERE p.side = s.side);
      CREATE VIEW wholly_threatened AS
        SELECT side FROM sides s
        WHERE EXISTS (SELECT 1 FROM active_sides a WHERE a.side = s.side)
          AND NOT EXISTS (
            SELECT 1 FROM pieces own
            WHERE own.side = s.side
              AND NOT EXISTS (
                SELECT 1 FROM pieces foe
                WHERE foe.side <> own.side AND (foe.col - own.col) * (foe.line - own.line) = 0));
      """;

  private static final String TREES =
      """
      int: level;
      set of int: Key = -100..100;
      enum tree = {tip(Key), fork(Key, tree, tree)};
      predicate stores(var tree: whole, var Key: key) =
        case whole of
          tip(own) --> own = key;
          fork(own, left, right) --> own = key \\/ stores(left, key) \\/ stores(right, key);
        endcase;
      predicate peak(var tree: whole, var Key: top) =
        case whole of
          tip(own) --> top = own;
          fork(own, left, right) --> let { var Key: one; var Key: other } in
            peak(left, one) /\\ peak(right, other) /\\ top = max([own, one, other]);
        endcase;
      array[1..2] of var tree(level): trees;
      array[1..2] of var Key: tops;
      constraint forall(i in 1..2)(
        peak(trees[i], tops[i]) /\\ forall(key in 0..level)(stores(trees[i], key)));
      constraint tops[1] < tops[2];
      solve minimize tops[2];
      output [show(tops)];
      """;

  private final List<String> tool;
  private final Scratch scratch;

  private TranslatorBenchmark(List<String> tool, Scratch scratch) {
    this.tool = tool;
    this.scratch = scratch;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> here =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            "io.sqltcg.cli.Main");
    try (Scratch scratch = new Scratch()) {
      TranslatorBenchmark benchmark =
          new TranslatorBenchmark(args.length == 0 ? here : List.of(args), scratch);
      System.out.println("| model | variables after `minizinc -c` | size, KB |\n|---|---|---|");
      benchmark.view("Sql Or", "not_all_alike", 1);
      benchmark.view("Board", "wholly_threatened", 2);
      System.out.println("\n| level | processor time, s | size, KB |\n|---|---|---|");
      benchmark.trees(List.of(2, 9, 12));
    }
  }

  private void view(String title, String view, int rows) throws IOException, InterruptedException {
    Path schema = scratch.write("schema.sql", SCHEMA);
    Path model = run(tool, "starred.mzn", "model", schema, view, "--rows", rows);
    Path plain = run(tool, "plain.mzn", "translate", model);
    run(List.of("minizinc"), "log.txt", "-G", "std", "-c", plain);
    long variables =
        Files.readAllLines(scratch.file("plain.fzn")).stream()
            .filter(line -> line.startsWith("var "))
            .count();
    System.out.printf(
        Locale.ROOT, "| %s | %d | %.1f |%n", title, variables, Files.size(plain) / 1e3);
  }

  private void trees(List<Integer> levels) throws IOException, InterruptedException {
    Path model = scratch.write("trees.mzn", TREES);
    Path times = scratch.file("times.txt");
    // The shell's account of its child is hardly moved by other work on the machine.
    List<String> timed =
        new ArrayList<>(List.of("sh", "-c", "\"$@\" && times > \"$0\"", times.toString()));
    timed.addAll(tool);
    for (int level : levels) {
      double least = Double.MAX_VALUE;
      long size = 0;
      for (int round = 0; round < (level < LARGE ? RUNS : 1); round++) {
        size = Files.size(run(timed, "plain.mzn", "translate", model, "-D", "level=" + level));
        least = Math.min(least, seconds(Files.readAllLines(times).get(1)));
      }
      System.out.printf(Locale.ROOT, "| %d | %.2f | %.1f |%n", level, least, size / 1e3);
    }
  }

  private static double seconds(String userAndSystem) {
    return DURATION
        .matcher(userAndSystem)
        .results()
        .mapToDouble(
            each -> 60 * Integer.parseInt(each.group(1)) + Double.parseDouble(each.group(2)))
        .sum();
  }

  private Path run(List<String> program, String output, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(program);
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Path file = scratch.file(output);
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(file.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.waitFor() != 0) {
      throw new IOException("failed: " + command);
    }
    return file;
  }
}
