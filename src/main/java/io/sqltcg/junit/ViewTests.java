package io.sqltcg.junit;

import io.sqltcg.CheckRequest;
import io.sqltcg.Sqltcg;
import io.sqltcg.ViewResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * Checks as dynamic tests, one for each view. A view that is undecided or unsupported aborts its
 * test, with the reason.
 *
 * <pre><code>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; viewsAreSound(Sqltcg schema) {
 *   return ViewTests.check(schema);
 * }
 * </code></pre>
 */
public final class ViewTests {
  private ViewTests() {}

  /** Looks for hazards and broken assertions in every view. Only errors fail a test. */
  public static Stream<DynamicTest> check(Sqltcg schema) {
    return of(schema.check(CheckRequest.ofAllViews()));
  }

  /**
   * Replays, without the solver, the cases that {@code generate --out} saved in a folder. Cases
   * whose view is gone fail, and the test of a view without cases is aborted.
   *
   * @throws io.sqltcg.SqltcgException if the folder holds no saved case, or a malformed one
   */
  public static Stream<DynamicTest> savedCases(Sqltcg schema, Path folder) {
    return of(schema.replay(folder));
  }

  /** A test for each result, such as those of a check with other rules or of a comparison. */
  public static Stream<DynamicTest> of(List<ViewResult> results) {
    return results.stream().map(view -> DynamicTest.dynamicTest(view.view(), () -> judge(view)));
  }

  private static void judge(ViewResult view) {
    if (view.status().isFinding()) {
      Assertions.fail(view.toString());
    }
    Assumptions.assumeFalse(view.status().isOpen(), view::toString);
  }
}
