/**
 * Writes test data for SQL views. Start at {@link io.sqltcg.Sqltcg}.
 *
 * <p>This package and {@code io.sqltcg.junit} are the public API. Every other package is internal,
 * and may change in any release.
 */
@NullMarked
package io.sqltcg;

import org.jspecify.annotations.NullMarked;
