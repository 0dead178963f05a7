/**
 * What operators, conversions and functions mean in each dialect, as typed scalars of the plan.
 * Functions are entries in the {@code .functions} files beside these classes; {@link
 * io.sqltcg.sql.function.FunctionEntry} describes their form.
 */
@NullMarked
package io.sqltcg.sql.function;

import org.jspecify.annotations.NullMarked;
