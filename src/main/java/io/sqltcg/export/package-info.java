/**
 * Results as text: one class for each format that another tool reads, the plain text of findings,
 * and the files that are read back, which are saved cases and baselines.
 */
@NullMarked
package io.sqltcg.export;

import org.jspecify.annotations.NullMarked;
