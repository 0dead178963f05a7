/**
 * JUnit 5 fixtures. This package is public API.
 *
 * <p>{@link io.sqltcg.junit.SqlSchema} names the schema of a test class. {@link
 * io.sqltcg.junit.GivenRows} and {@link io.sqltcg.junit.ViewCases} say which rows a test starts
 * with, and {@link io.sqltcg.junit.ViewTests} turns checks into dynamic tests.
 */
@NullMarked
package io.sqltcg.junit;

import org.jspecify.annotations.NullMarked;
