/** What differs between engines: spelling, types and meaning. */
@NullMarked
package io.sqltcg.sql.dialect;

import org.jspecify.annotations.NullMarked;
