/** Turns the catalogue of a running database into the script that its dump tool would write. */
@NullMarked
package io.sqltcg.sql.read.live;

import org.jspecify.annotations.NullMarked;
