/** SQL's types and values, free of any dialect's spelling. */
@NullMarked
package io.sqltcg.sql.type;

import org.jspecify.annotations.NullMarked;
