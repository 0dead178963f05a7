/**
 * The partial evaluator. It unrolls, inlines and folds a checked program over symbolic values,
 * until only terms of the core model are left.
 */
@NullMarked
package io.sqltcg.zinc.flatten;

import org.jspecify.annotations.NullMarked;
