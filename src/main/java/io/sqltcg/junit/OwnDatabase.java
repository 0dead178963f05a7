package io.sqltcg.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the field, or the method without parameters, that gives a test class's own {@code
 * DataSource}, whose database has the schema already. Rows are then loaded there instead of into
 * H2, in a transaction that is rolled back after the test.
 *
 * <p>The code under test must use the injected parameters, since no other connection sees the rows.
 * Tests on one database take turns, also under parallel execution.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface OwnDatabase {}
