package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's commands work, and print what it says they do. */
class ReadmeTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private static List<String> found(String regex, Path page) throws IOException {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> blocks(String language) throws IOException {
    return found("```" + language + "\n(.*?)```", Path.of("README.md"));
  }

  private int run(String command) {
    out.reset();
    return Main.run(
        command.substring(command.indexOf("./sqltcg ") + "./sqltcg ".length()).split(" "),
        out,
        err);
  }

  @Test
  void sessionsShowTheRealOutput() throws IOException {
    assertThat(blocks("console"))
        .isNotEmpty()
        .allSatisfy(
            session -> {
              String[] parts = session.split("\n", 2);
              run(parts[0]);
              assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(parts[1]);
            });
  }

  @Test
  void theViewIsTheSamples() throws IOException {
    assertThat(Files.readString(Path.of("sql-samples/shop.sql"))).contains(blocks("sql").get(0));
  }

  @Test
  void theRecipeForCiPasses(@TempDir Path folder) throws IOException {
    for (String command : blocks("sh").get(0).lines().toList()) {
      assertThat(
              run(
                  command
                      .replace(" cases", " " + folder.resolve("cases"))
                      .replace(" report.html", " " + folder.resolve("report.html"))))
          .as(command + "\n" + err)
          .isZero();
    }
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> manual = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("README.md")), manual).toList()) {
        assertThat(found("\\]\\(((?!https?:)[\\w./-]+\\.\\w+)[)#]", page))
            .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
      }
    }
  }
}
