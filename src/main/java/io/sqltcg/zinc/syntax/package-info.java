/** MiniZinc* as it is written: the syntax tree, its parser and its printer. */
@NullMarked
package io.sqltcg.zinc.syntax;

import org.jspecify.annotations.NullMarked;
