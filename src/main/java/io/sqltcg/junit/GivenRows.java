package io.sqltcg.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Rows that a test starts with. Name exactly one of {@link #view}, {@link #table} and {@link
 * #leftOutOf}. When it is repeated, one database meets all the requests, and one row may meet
 * several of them.
 *
 * <p>The test's {@link io.sqltcg.ViewCase} holds the rows of all tables, and the whole result of
 * the first view or table that is named. Its parameters of the types {@link io.sqltcg.Row} and
 * {@code List<Row>} get what meets each request, in the order of the annotations.
 */
@Documented
@Repeatable(GivenRows.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@ExtendWith(SqltcgExtension.class)
public @interface GivenRows {
  /** The view or named query that returns the rows. */
  String view() default "";

  /** The table that holds the rows. */
  String table() default "";

  /** The view that does not return the rows; see {@link io.sqltcg.WantedRows#leftOutOf}. */
  String leftOutOf() default "";

  /** An SQL condition over the columns of the view or the table, which holds on the rows. */
  String where() default "";

  /** The least number of such rows. */
  int rows() default 1;

  /** Holds repeated annotations. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
  @ExtendWith(SqltcgExtension.class)
  @interface All {
    /** The requests. */
    GivenRows[] value();
  }
}
