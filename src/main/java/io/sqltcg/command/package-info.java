/**
 * What each command does with a schema, for the public API and the command line alike. Start at
 * {@link io.sqltcg.command.LoadedSchema}: it picks the views, puts a question about each to {@code
 * search}, and turns the verdicts into the API's plain values.
 */
@NullMarked
package io.sqltcg.command;

import org.jspecify.annotations.NullMarked;
