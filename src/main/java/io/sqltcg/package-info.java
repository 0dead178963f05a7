/**
 * Writes test data for SQL views. Start at {@link io.sqltcg.Sqltcg}.
 *
 * <p>This package and {@code io.sqltcg.junit} are the public API. A later release keeps every
 * program that uses them compiling and linking, within these terms:
 *
 * <ul>
 *   <li>Classes may gain methods, and annotations may gain attributes that have defaults.
 *   <li>Enums may gain constants, so a switch over one needs a default.
 *   <li>Records may gain components at their end. Their constructors stay, but a record pattern has
 *       to follow.
 *   <li>Reasons, messages and {@code toString} are for people, and their words may change. So may
 *       the rows that a request is given.
 * </ul>
 *
 * <p>Every other package is internal, and may change in any release.
 */
@NullMarked
package io.sqltcg;

import org.jspecify.annotations.NullMarked;
