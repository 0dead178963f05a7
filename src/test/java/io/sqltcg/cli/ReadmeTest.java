package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** What the README and the recipes for CI show does work, and prints what they say. */
class ReadmeTest {
  private static final Path README = Path.of("README.md");
  private static final Path RECIPES = Path.of("docs/ci.md");

  @TempDir Path folder;

  private static List<String> found(String regex, Path page) throws IOException {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> blocks(String language, Path page) throws IOException {
    return found("```" + language + "\n(.*?)```", page);
  }

  /** Runs a line of a page, with what it writes going to the test's folder. */
  private Run run(String line) {
    return Run.of(
        Stream.of(line.strip().replaceFirst(".*?sqltcg(\\.jar)? ", "").split(" "))
            .map(word -> word.replace("db/", "examples/junit/src/main/resources/db/"))
            .map(word -> word.matches("cases|\\w+\\.(html|xml|sarif)") ? inFolder(word) : word)
            .toArray(String[]::new));
  }

  private String inFolder(String name) {
    return folder.resolve(name).toString();
  }

  private void assertPasses(String line) {
    Run run = run(line);
    assertThat(run.exit()).as("%s gave %s", line, run).isZero();
  }

  @Test
  void sessionsShowTheRealOutput() throws IOException {
    assertThat(blocks("console", README))
        .isNotEmpty()
        .allSatisfy(
            session -> {
              String[] parts = session.split("\n", 2);
              assertThat(run(parts[0]).out()).isEqualTo(parts[1]);
            });
  }

  @Test
  void theViewIsTheSamples() throws IOException {
    assertThat(Path.of("sql-samples/shop.sql")).content().contains(blocks("sql", README).get(0));
  }

  @Test
  void theSavedSuitePassesItsCheck() throws IOException {
    blocks("sh", README).get(0).lines().forEach(this::assertPasses);
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void theJUnitTestPasses() throws IOException, ClassNotFoundException {
    String source = blocks("java", README).get(0).replace("shop.sql", "sql-samples/shop.sql");
    Path file = Files.writeString(folder.resolve("ShippingTest.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass(loader.loadClass("ShippingTest")))
                  .filters(EngineFilter.includeEngines("junit-jupiter"))
                  .configurationParameter("sqltcg.cache", inFolder("cache"))
                  .build(),
              listener);
    }
    assertThat(listener.getSummary().getTestsSucceededCount()).isOne();
  }

  /** The example has one view, so the last shard is empty, and must still write its reports. */
  @ParameterizedTest
  @ValueSource(strings = {"1", "4"})
  void eachRecipeLeavesTheReportsThatItUploads(String shard) throws IOException {
    assertPasses(blocks("sh", RECIPES).get(0));
    JsonNode gitHub = new YAMLMapper().readTree(blocks("yaml", RECIPES).get(0));
    JsonNode gitLab = new YAMLMapper().readTree(blocks("yaml", RECIPES).get(1));

    assertPasses(gitHub.findValue("run").asText().replace("${{ matrix.shard }}", shard));
    assertThat(folder.resolve(gitHub.findValue("sarif_file").asText())).isNotEmptyFile();
    assertThat(folder.resolve(gitHub.findValue("path").asText())).isNotEmptyFile();

    String script = gitLab.findValue("script").get(0).asText();
    assertPasses(script.replace("\"$CI_NODE_INDEX/$CI_NODE_TOTAL\"", shard + "/4"));
    assertThat(folder.resolve(gitLab.findValue("junit").asText())).isNotEmptyFile();
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> manual = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(README), manual).toList()) {
        assertThat(found("\\]\\(((?!https?:)[\\w./-]+\\.\\w+)[)#]", page))
            .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
      }
    }
  }
}
