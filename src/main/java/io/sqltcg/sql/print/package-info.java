/**
 * SQL that we write: any plan as H2 queries with the plan's meaning, and a case's rows as a script
 * in the schema's own dialect.
 */
@NullMarked
package io.sqltcg.sql.print;

import org.jspecify.annotations.NullMarked;
