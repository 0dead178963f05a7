/**
 * From scripts to a schema. One quick pass reads only the head of each statement, and files it
 * under the table, view or type that it changes. An object replays its own statements when it is
 * first needed, so a statement that cannot be read spoils only what depends on it.
 */
@NullMarked
package io.sqltcg.sql.read;

import org.jspecify.annotations.NullMarked;
