package io.sqltcg.export;

import io.sqltcg.command.LoadedSchema;
import io.sqltcg.command.Report;
import io.sqltcg.sql.dialect.Dialect;

/** The values of {@code --format}. */
public enum Format {
  SQL,
  JSON,
  CSV,
  DBUNIT,
  RIDER,
  DBT,
  PGTAP,
  JUNIT;

  /** The files of a report on a schema. */
  public Export export(Report report, LoadedSchema schema) {
    Dialect dialect = report.dialect();
    Exporter exporter =
        switch (this) {
          case SQL -> new SqlExporter(dialect);
          case JSON -> new JsonExporter();
          case CSV -> new CsvExporter();
          case DBUNIT -> new DbUnitExporter(new DbUnitValues(dialect));
          case RIDER -> new RiderExporter(new DbUnitValues(dialect));
          case DBT -> new DbtExporter(schema);
          case PGTAP -> new PgTapExporter();
          case JUNIT -> new JUnitExporter();
        };
    Export export = new Export();
    exporter.export(report, export);
    // These two state the time beside the cases.
    if (this != SQL && this != JSON) {
      report.views().forEach(export::warnOfClock);
    }
    return export;
  }
}
