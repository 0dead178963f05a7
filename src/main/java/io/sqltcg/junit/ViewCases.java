package io.sqltcg.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a method once for each case of a view's suite, on a database with that case's rows. It takes
 * the place of {@code Test}, and each run is named by what its case shows.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@TestTemplate
@ExtendWith({SqltcgExtension.class, SuiteProvider.class})
public @interface ViewCases {
  /** The view or named query. */
  String value();
}
