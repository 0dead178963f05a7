/**
 * What a comparison of two queries needs besides the solver: normal forms that show them equal, and
 * tables on which two versions of a schema meet.
 */
@NullMarked
package io.sqltcg.goal.comparison;

import org.jspecify.annotations.NullMarked;
