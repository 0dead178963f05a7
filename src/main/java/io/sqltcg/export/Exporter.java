package io.sqltcg.export;

import io.sqltcg.command.Report;

/** Writes cases in one format. To add a format, implement this and name it in {@link Format}. */
interface Exporter {
  /** Adds the files that hold the report's cases, and a warning for whatever they cannot hold. */
  void export(Report report, Export into);
}
