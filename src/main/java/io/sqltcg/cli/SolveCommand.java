package io.sqltcg.cli;

import io.sqltcg.solve.Request;
import io.sqltcg.solve.Solutions;
import io.sqltcg.solve.Solver;
import io.sqltcg.solve.Solvers;
import io.sqltcg.solve.Status;
import io.sqltcg.zinc.core.Assignment;
import io.sqltcg.zinc.flatten.FlatModel;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code sqltcg solve}, which prints what {@code minizinc} would. */
@Command(
    name = "solve",
    description = "Solve a MiniZinc* model.",
    footer = {
      "",
      "Examples:",
      "  sqltcg solve queens.mzn -D 'n = 8;' -a",
      "  sqltcg solve shop.mzn monday.dzn --time-limit 5000"
    })
final class SolveCommand implements Callable<Integer> {
  private static final String EMBEDDED = "z3";
  private static final String EXTERNAL = "minizinc";

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ModelOptions input = new ModelOptions();

  @Option(
      names = {"-a", "--all-solutions"},
      description = "Print all solutions, or each improving one.")
  private boolean all;

  @Option(
      names = {"-n", "--num-solutions"},
      paramLabel = "N",
      description = "Stop after N solutions.")
  private long most;

  @Option(
      names = {"-t", "--time-limit"},
      paramLabel = "MILLISECONDS",
      description = "Stop after this time, and keep the best solution so far.")
  private long milliseconds;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "The same, in seconds.")
  private double seconds;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description = "z3 (embedded, the default), or minizinc[:ID] for an installed one.")
  private String solver = EMBEDDED;

  @Option(names = "--seed", paramLabel = "N", description = "Varies the embedded solver's search.")
  private long seed;

  @Override
  public Integer call() throws IOException {
    CommandLine line = spec.commandLine();
    if (most < 0 || milliseconds < 0 || !(seconds >= 0)) {
      throw new ParameterException(line, "-n, --time-limit and --timeout cannot be negative");
    } else if (solver.equals(EMBEDDED)) {
      Solvers.warmUpInBackground();
    } else if (!(solver + ":").startsWith(EXTERNAL + ":")) {
      throw new ParameterException(
          line, "unknown solver '" + solver + "': use z3 or minizinc[:ID]");
    }
    return solve(line.getOut(), Messages.of(spec));
  }

  private int solve(PrintWriter out, Messages messages) throws IOException {
    long started = System.nanoTime();
    Optional<Duration> limit =
        Optional.of(
                Duration.ofMillis(
                    milliseconds > 0 ? milliseconds : (long) Math.ceil(seconds * 1000)))
            .filter(time -> !time.isZero());
    Optional<FlatModel> flat =
        limit.isPresent()
            ? input.flatten(messages, limit.get())
            : Optional.of(input.flatten(messages));
    Request request =
        new Request(
            all,
            most,
            limit.map(
                time ->
                    Duration.ofMillis(
                        Math.max(1, time.minusNanos(System.nanoTime() - started).toMillis()))));
    Status status;
    try {
      status =
          flat.map(model -> search(model, request, solution -> print(out, model.show(solution))))
              .orElse(Status.UNKNOWN);
    } catch (UncheckedIOException closed) {
      throw closed.getCause();
    }
    if (!status.marker().isEmpty()) {
      out.print(status.marker() + "\n");
      out.flush();
    }
    return status == Status.UNKNOWN ? Exit.UNDECIDED : Exit.DONE;
  }

  private Status search(FlatModel model, Request request, Consumer<Assignment> listener) {
    if (!solver.equals(EMBEDDED)) {
      String id = solver.substring(Math.min(solver.length(), EXTERNAL.length() + 1));
      return Solvers.searchExternally(id, model.terms(), model.core(), request, listener);
    }
    try (Solver embedded = Solvers.embedded(seed)) {
      return Solutions.search(embedded, model.terms(), model.core(), request, listener);
    }
  }

  private static void print(PrintWriter out, String solution) {
    out.print(
        solution + (solution.isEmpty() || solution.endsWith("\n") ? "" : "\n") + "----------\n");
    if (out.checkError()) {
      throw new UncheckedIOException(new IOException("cannot write the output"));
    }
  }
}
