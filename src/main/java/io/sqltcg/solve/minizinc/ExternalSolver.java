package io.sqltcg.solve.minizinc;

import io.sqltcg.solve.Request;
import io.sqltcg.solve.Solver;
import io.sqltcg.solve.Status;
import io.sqltcg.zinc.core.Assignment;
import io.sqltcg.zinc.core.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Answers each check with one run of {@code minizinc}. Domains are first cut to what the
 * constraints imply, and then to what the solver holds: a solution within those is still a
 * solution.
 */
final class ExternalSolver implements Solver {
  private final MiniZinc program;
  private final Capacity capacity;
  private final List<Term> constraints = new ArrayList<>();

  ExternalSolver(MiniZinc program, Capacity capacity) {
    this.program = program;
    this.capacity = capacity;
  }

  @Override
  public void add(Term constraint) {
    constraints.add(constraint);
  }

  @Override
  public Answer check(List<Term> assumptions, Effort effort) {
    List<Term> all = new ArrayList<>(constraints);
    all.addAll(assumptions);
    Narrowed narrowed = new Narrowed(all, capacity);
    List<Assignment> found = new ArrayList<>();
    Status status =
        program.search(
            narrowed.model(), new Request(false, 0, Optional.of(effort.time())), found::add);
    if (!found.isEmpty()) {
      return new Satisfied(narrowed.original(found.get(0)));
    } else if (status != Status.UNSATISFIABLE) {
      return new Unknown(
          Thread.currentThread().isInterrupted() ? "interrupted" : "out of time", true);
    } else if (narrowed.clipped().isPresent()) {
      throw capacity.refusal(narrowed.clipped().get());
    }
    return new Unsatisfiable(List.copyOf(assumptions));
  }

  @Override
  public void close() {
    constraints.clear();
  }
}
