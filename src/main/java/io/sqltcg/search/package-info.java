/** Finds databases on which goals hold: grows bounds, solves, shrinks and verifies. */
@NullMarked
package io.sqltcg.search;

import org.jspecify.annotations.NullMarked;
