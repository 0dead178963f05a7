package io.sqltcg.junit;

import io.sqltcg.CheckRequest;
import io.sqltcg.Selection;
import io.sqltcg.Sqltcg;
import io.sqltcg.SqltcgException;
import io.sqltcg.ViewResult;
import io.sqltcg.export.Findings;
import io.sqltcg.export.SavedSuites;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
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
    return check(schema, Selection.all(), CheckRequest.defaults());
  }

  /** The same for some views, and with other rules, assertions or another level that fails. */
  public static Stream<DynamicTest> check(Sqltcg schema, Selection views, CheckRequest request) {
    // Checked one by one, each view would report the hazards of the views that it reads again.
    return schema.check(views, request).views().stream().map(ViewTests::test);
  }

  /**
   * Replays, without the solver, the cases that {@code generate --out} saved in a folder. Cases
   * whose view is gone fail, and the test of a view without cases is aborted.
   *
   * @throws SqltcgException if the folder holds no saved case, or a malformed one
   */
  public static Stream<DynamicTest> savedCases(Sqltcg schema, Path folder) {
    SavedSuites suites = new SavedSuites(folder, schema);
    List<String> saved = suites.views();
    List<String> all =
        Stream.concat(schema.views(Selection.all()).stream(), saved.stream()).distinct().toList();
    if (saved.isEmpty() && suites.withoutView().isEmpty()) {
      throw new SqltcgException(folder + " holds no saved cases");
    }
    CheckRequest replay = suites.addTo(CheckRequest.defaults().only("saved-case"));
    return Stream.concat(
        all.stream()
            .map(
                view ->
                    DynamicTest.dynamicTest(
                        view,
                        () -> {
                          Assumptions.assumeTrue(
                              saved.contains(view), view + " has no saved cases");
                          judge(schema.check(Selection.of(view), replay).views().get(0));
                        })),
        suites.withoutView().stream()
            .map(
                orphan ->
                    DynamicTest.dynamicTest(
                        orphan, () -> Assertions.fail("saved cases without a view: " + orphan))));
  }

  private static DynamicTest test(ViewResult view) {
    return DynamicTest.dynamicTest(view.view(), () -> judge(view));
  }

  private static void judge(ViewResult view) {
    String summary = view.view() + " is " + view.status().id() + ": " + view.reason();
    if (view.status().isFinding()) {
      String findings =
          view.findings().stream()
              .map(finding -> Findings.of(view, finding))
              .collect(Collectors.joining("\n"));
      Assertions.fail(findings.isEmpty() ? summary : findings);
    }
    Assumptions.assumeFalse(view.status().isOpen(), summary);
  }
}
