/**
 * The values that cases are made of: plain ones for the columns that no condition reads, and
 * readable strings for those that a comparison or a pattern does.
 */
@NullMarked
package io.sqltcg.encode.values;

import org.jspecify.annotations.NullMarked;
