/**
 * Ordinary mistakes in a view, one class for each kind. A new kind implements {@code Mutation} and
 * is listed in {@code Mutations}.
 */
@NullMarked
package io.sqltcg.goal.mutation;

import org.jspecify.annotations.NullMarked;
