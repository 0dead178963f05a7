/**
 * The nodes of a view with their surroundings, from which coverage targets and mutants are built.
 */
@NullMarked
package io.sqltcg.goal.site;

import org.jspecify.annotations.NullMarked;
