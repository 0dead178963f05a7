/** Writes a core model as standard MiniZinc. */
@NullMarked
package io.sqltcg.zinc.print;

import org.jspecify.annotations.NullMarked;
