/** Users' SQL files as text, places in them, and the errors that point at those places. */
@NullMarked
package io.sqltcg.sql.source;

import org.jspecify.annotations.NullMarked;
