/**
 * Databases that are made without a solver, to be tried in H2: random ones, and copies and
 * variations of a case. They reach what a model would be too large for, and prove nothing when they
 * fail.
 */
@NullMarked
package io.sqltcg.goal.trial;

import org.jspecify.annotations.NullMarked;
