/** The type checker, and the tree it makes: names and overloads resolved, coercions explicit. */
@NullMarked
package io.sqltcg.zinc.types;

import org.jspecify.annotations.NullMarked;
