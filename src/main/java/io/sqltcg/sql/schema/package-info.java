/** What a schema declares: tables with their constraints, and views with their plans. */
@NullMarked
package io.sqltcg.sql.schema;

import org.jspecify.annotations.NullMarked;
