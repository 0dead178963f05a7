/** Rows: those that a case puts into tables, and those that a query returns. */
@NullMarked
package io.sqltcg.sql.data;

import org.jspecify.annotations.NullMarked;
