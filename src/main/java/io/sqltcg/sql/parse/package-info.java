/**
 * From the text of a query to a small syntax tree with exact spans.
 *
 * <p>JSqlParser reads one level of nesting at a time, as an outline in which each operand is a
 * placeholder: it gives the structure of clauses, joins, set operations and conditions. What the
 * dialects spell or rank differently (names, literals, casts, value operators, the arguments of
 * calls) is read here, from tokens. So no name can be taken for one of its keywords, nesting costs
 * linear time, and no text is dropped unseen.
 */
@NullMarked
package io.sqltcg.sql.parse;

import org.jspecify.annotations.NullMarked;
