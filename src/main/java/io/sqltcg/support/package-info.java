/**
 * What the readers of SQL and of MiniZinc* both need: decoding, and limits that follow the heap.
 */
@NullMarked
package io.sqltcg.support;

import org.jspecify.annotations.NullMarked;
