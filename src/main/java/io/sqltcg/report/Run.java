package io.sqltcg.report;

import io.sqltcg.Report;
import io.sqltcg.Sqltcg;

/**
 * One run of a command, as the reports tell it.
 *
 * @param command {@code generate}, {@code diff} or {@code check}
 * @param allowUndecided whether a view without an answer lets the run pass
 */
public record Run(String command, Sqltcg schema, Report report, boolean allowUndecided) {}
