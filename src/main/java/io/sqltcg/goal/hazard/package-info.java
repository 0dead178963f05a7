/**
 * What {@code check} suspects a view of. Each rule is one class, which looks at a node of the plan
 * and states the goals that would prove a fault there; assertions are stated in the same way.
 */
@NullMarked
package io.sqltcg.goal.hazard;

import org.jspecify.annotations.NullMarked;
