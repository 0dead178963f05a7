package io.sqltcg.cli;

import io.sqltcg.ViewStatus;
import io.sqltcg.command.Answer;
import io.sqltcg.command.LoadedSchema;
import io.sqltcg.command.Report;
import io.sqltcg.export.CaseFolder;
import io.sqltcg.export.Export;
import io.sqltcg.export.Format;
import io.sqltcg.export.SavedCases;
import io.sqltcg.export.Summaries;
import io.sqltcg.report.ReportFile;
import io.sqltcg.report.Run;
import io.sqltcg.sql.dialect.Dialect;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments that say where a report goes, and the way there. */
final class OutputOptions {
  private static final Set<ViewStatus> UNEXPECTED = Set.of(ViewStatus.EMPTY, ViewStatus.FAILED);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "sql (the default), json, csv, dbunit, rider, dbt, pgtap or junit.")
  private Format format = Format.SQL;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write a folder for each view, with its saved cases and the files of --format.")
  private Optional<Path> folder = Optional.empty();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write a report: .html, .xml (JUnit) or .sarif. May be repeated.")
  private List<Path> reportPaths = new ArrayList<>();

  @Option(names = "--allow-undecided", description = "Exit with 0 in place of 3.")
  private boolean allowUndecided;

  private List<ReportFile> reports = List.of();

  /** Refuses, before any search, what could only fail after it. */
  void check(LoadedSchema schema) {
    if (format == Format.PGTAP
        && !List.of(Dialect.POSTGRES, Dialect.H2).contains(schema.dialect())) {
      throw new ParameterException(
          spec.commandLine(),
          "pgTAP runs in PostgreSQL, but the schema's dialect is " + schema.dialect().id());
    }
    reports = reportPaths.stream().map(ReportFile::new).toList();
    folder.ifPresent(root -> new CaseFolder(root).create());
  }

  /** Writes the report, and gives the exit code. */
  int deliver(Report report, LoadedSchema schema, Messages messages) {
    return deliver(report, schema, messages, Optional.empty());
  }

  /** The same for a command with a text of its own, which is printed unless a format is named. */
  int deliver(
      Report report,
      LoadedSchema schema,
      Messages messages,
      Optional<Function<Report, String>> text) {
    PrintWriter out = spec.commandLine().getOut();
    if (folder.isPresent()) {
      save(report, schema, new CaseFolder(folder.get()), messages);
    }
    boolean plain =
        text.isPresent() && !spec.commandLine().getParseResult().hasMatchedOption("--format");
    boolean printed = !plain && (folder.isEmpty() || format == Format.JSON);
    if (plain) {
      out.print(text.get().apply(report));
    } else if (printed) {
      Export export = format.export(report, schema);
      export.warnings().forEach(messages::warning);
      out.print(export.text());
    } else {
      report.views().forEach(view -> out.print(Summaries.of(view) + "\n"));
    }
    out.flush();
    reports.forEach(file -> file.write(new Run(spec.name(), schema, report, allowUndecided)));
    if (printed && format != Format.JSON) {
      // The output may be on its way into a database, where nobody reads its comments.
      report.views().stream()
          .filter(view -> view.status().isOpen() || UNEXPECTED.contains(view.status()))
          .forEach(view -> messages.warning(Summaries.of(view)));
    }
    if (report.views().isEmpty()) {
      messages.warning("there are no views to work on");
    } else if (report.views().size() > 1) {
      messages.note(Summaries.of(report));
    }
    return report.hasFinding()
        ? Exit.FINDING
        : report.hasOpenQuestion() && !allowUndecided ? Exit.UNDECIDED : Exit.DONE;
  }

  /** A view that got no case this time keeps the cases that it had. */
  private void save(Report report, LoadedSchema schema, CaseFolder target, Messages messages) {
    for (Answer view : report.views()) {
      if (!view.cases().isEmpty()) {
        Export export = format.export(new Report(report.dialect(), List.of(view)), schema);
        export.warnings().forEach(messages::warning);
        messages.detail("wrote " + target.write(SavedCases.of(report.dialect(), view), export));
      }
    }
  }
}
