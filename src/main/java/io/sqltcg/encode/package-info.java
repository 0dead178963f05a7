/**
 * States goals as a MiniZinc* model over {@code sql.mzn}, and reads solutions back as rows.
 *
 * <p>A table is a few row slots. A relation is a set of index combinations, with a formula for
 * whether each is a row and one for each of its cells. Formulas are made when first asked for, so a
 * model holds only the tables, columns and expressions that its goals depend on.
 */
@NullMarked
package io.sqltcg.encode;

import org.jspecify.annotations.NullMarked;
