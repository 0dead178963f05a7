/** Small readers of the words of a declaration, which know nothing of what else is declared. */
@NullMarked
package io.sqltcg.sql.read.clause;

import org.jspecify.annotations.NullMarked;
