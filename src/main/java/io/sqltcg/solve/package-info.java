/** Finds solutions of a core model, with the embedded Z3 or an installed {@code minizinc}. */
@NullMarked
package io.sqltcg.solve;

import org.jspecify.annotations.NullMarked;
