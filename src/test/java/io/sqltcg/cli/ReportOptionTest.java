package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportOptionTest {
  private static final String SCHEMA =
      """
      CREATE TABLE items (id INT PRIMARY KEY, sold INT);
      CREATE VIEW unknown AS SELECT id FROM items WHERE sold IS NULL;
      CREATE VIEW shares AS SELECT 100 / sold AS share FROM items;
      CREATE VIEW unsold AS SELECT id FROM items WHERE sold = 0;
      """;

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  @TempDir Path folder;

  private int run(String command, List<String> views, String... reports) throws IOException {
    Path schema = Files.writeString(folder.resolve("items.sql"), SCHEMA);
    List<String> arguments = new ArrayList<>(List.of(command, schema.toString(), "--timeout=180"));
    arguments.addAll(views);
    Arrays.stream(reports).forEach(name -> arguments.add("--report=" + folder.resolve(name)));
    return Main.run(arguments.toArray(String[]::new), output, output);
  }

  @Test
  void aDifferenceIsInEachReport() throws IOException {
    assertThat(run("diff", List.of("unknown", "unsold"), "r.html", "r.sarif", "r.xml"))
        .isEqualTo(1);
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("unknown and unsold", "<tr class=\"unmatched\"");
    assertThat(folder.resolve("r.sarif")).content().contains("\"ruleId\": \"different\"");
    assertThat(folder.resolve("r.xml")).content().contains("<failure type=\"different\"");
  }

  @Test
  void aFindingIsMarkedWithTheCellThatCausesIt() throws IOException {
    assertThat(run("check", List.of("shares"), "r.html")).isEqualTo(1);
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("title=\"division-by-zero\">100 / sold</a>", "<td class=\"deciding number\">0<");
  }

  @Test
  void anUnknownEndingIsRefusedBeforeTheSearch() throws IOException {
    assertThat(run("generate", List.of(), "r.pdf")).isEqualTo(2);
    assertThat(output.toString(StandardCharsets.UTF_8))
        .contains("r.pdf must end in .html")
        .doesNotContain("INSERT");
  }
}
