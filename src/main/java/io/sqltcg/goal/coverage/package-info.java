/**
 * Full predicate coverage: the situations that a suite puts a view in, each as a query that must
 * return a row.
 */
@NullMarked
package io.sqltcg.goal.coverage;

import org.jspecify.annotations.NullMarked;
