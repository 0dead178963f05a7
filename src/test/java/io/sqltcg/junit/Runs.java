package io.sqltcg.junit;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a sample class as a user's build would, on four threads. */
final class Runs {
  private Runs() {}

  /** By display name, how each test ended: "passed", or its status and message. */
  static Map<String, String> of(Class<?> sample, Path cache) {
    Map<String, String> ends = new ConcurrentSkipListMap<>();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(sample))
                .filters(EngineFilter.includeEngines("junit-jupiter"))
                .configurationParameters(
                    Map.of(
                        "sqltcg.cache", cache.toString(),
                        "junit.jupiter.conditions.deactivate", "org.junit.*DisabledCondition",
                        "junit.jupiter.displayname.generator.default",
                            "org.junit.jupiter.api.DisplayNameGenerator$Simple",
                        "junit.jupiter.execution.parallel.enabled", "true",
                        "junit.jupiter.execution.parallel.mode.default", "concurrent",
                        "junit.jupiter.execution.parallel.config.strategy", "fixed",
                        "junit.jupiter.execution.parallel.config.fixed.parallelism", "4"))
                .build(),
            new TestExecutionListener() {
              @Override
              public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                if (test.isTest() || result.getThrowable().isPresent()) {
                  ends.put(
                      test.getDisplayName().replaceFirst(" \\((Handle|Row|Sqltcg|ViewCase).*", ""),
                      result
                          .getThrowable()
                          .map(failure -> result.getStatus() + " " + failure.getMessage())
                          .orElse("passed"));
                }
              }
            });
    return ends;
  }
}
