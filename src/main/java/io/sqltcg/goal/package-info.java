/**
 * What a case must show. Every command asks whether a small database exists on which a goal holds.
 */
@NullMarked
package io.sqltcg.goal;

import org.jspecify.annotations.NullMarked;
