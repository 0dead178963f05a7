package io.sqltcg.solve;

import io.sqltcg.solve.z3.Z3Solver;

/** The solvers there are. */
public final class Solvers {
  private Solvers() {}

  /** A new embedded Z3. The same seed and the same questions give the same answers. */
  public static Solver embedded(long seed) {
    return new Z3Solver(seed);
  }

  /** Loads the embedded solver's native library ahead of its first use, from any thread. */
  public static void warmUp() {
    Z3Solver.load();
  }
}
