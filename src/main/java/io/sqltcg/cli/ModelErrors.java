package io.sqltcg.cli;

import io.sqltcg.solve.SolverException;
import io.sqltcg.zinc.core.TooLargeException;
import io.sqltcg.zinc.syntax.Location;
import io.sqltcg.zinc.syntax.ModelException;
import java.io.IOException;
import java.io.PrintWriter;

/** Turns what can go wrong with a model into one message and an exit code. */
final class ModelErrors {

  /** The work of a command, which gives its exit code. */
  interface Job {
    int run() throws IOException;
  }

  private ModelErrors() {}

  static int reporting(PrintWriter errors, Job job) {
    try {
      return job.run();
    } catch (ModelException mistake) {
      errors.println(mistake.location() + ": error: " + mistake.reason());
      Location place = mistake.location();
      errors.print(Excerpt.of(place.source().text(), place.start(), place.end(), place.line()));
    } catch (IOException | SolverException | TooLargeException failure) {
      errors.println("error: " + failure.getMessage());
    }
    errors.flush();
    return Exit.BAD_INPUT;
  }
}
