/**
 * Reaches a running database, and turns its catalogue into the script that its dump tool would
 * write.
 */
@NullMarked
package io.sqltcg.sql.live;

import org.jspecify.annotations.NullMarked;
