package io.sqltcg.export;

import io.sqltcg.Report;
import io.sqltcg.Row;
import io.sqltcg.ViewCase;
import io.sqltcg.sql.dialect.Dialect;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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

  /** Tells what a view reads on a case, as {@link Sqltcg#inputs} does. */
  public interface Inputs {
    Map<String, List<Row>> of(String view, ViewCase viewCase);
  }

  public Export export(Report report, Inputs inputs) {
    Dialect dialect = Dialect.valueOf(report.dialect().toUpperCase(Locale.ROOT));
    Exporter exporter =
        switch (this) {
          case SQL -> new SqlExporter(dialect);
          case JSON -> new JsonExporter();
          case CSV -> new CsvExporter();
          case DBUNIT -> new DbUnitExporter(new DbUnitValues(dialect));
          case RIDER -> new RiderExporter(new DbUnitValues(dialect));
          case DBT -> new DbtExporter(inputs);
          case PGTAP -> new PgTapExporter();
          case JUNIT -> new JUnitExporter();
        };
    Export export = new Export();
    exporter.export(report, export);
    return export;
  }
}
