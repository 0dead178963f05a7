/**
 * Runs rows and queries in real databases, through JDBI: in a private H2, which proves each case
 * and gives its expected rows, and in the user's own database.
 */
@NullMarked
package io.sqltcg.verify;

import org.jspecify.annotations.NullMarked;
