/** Solves core models by printing them and running an installed {@code minizinc}. */
@NullMarked
package io.sqltcg.solve.minizinc;

import org.jspecify.annotations.NullMarked;
