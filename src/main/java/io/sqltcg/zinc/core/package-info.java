/**
 * The core model: constraints over Booleans, integers and floats, as a graph of shared terms.
 *
 * <p>Every term is total, and is built by {@link io.sqltcg.zinc.core.Terms}.
 */
@NullMarked
package io.sqltcg.zinc.core;

import org.jspecify.annotations.NullMarked;
