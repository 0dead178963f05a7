/**
 * The files of {@code --report}: a page for people, JUnit's XML for a CI server, and SARIF for a
 * code host. The markup is in {@code templates/report}; the records here are what it shows.
 */
@NullMarked
package io.sqltcg.report;

import org.jspecify.annotations.NullMarked;
