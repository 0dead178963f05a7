package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file gives the same result however an editor has saved it. */
class SavedFormsTest {
  private static final String MODEL =
      """
      % The café's menu
      include "prices.mzn";
      var 1..9: cups;
      constraint cups * price = 12; % three each
      output ["café: \\(cups)\\n"];
      """;

  @TempDir Path folder;

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("sql-samples"))) {
      return files.filter(file -> file.toString().endsWith(".sql")).sorted().toList();
    }
  }

  private static Map<String, byte[]> forms(String text) {
    Map<String, byte[]> forms = new LinkedHashMap<>();
    String marked = "\uFEFF" + text;
    forms.put("UTF-8 with a mark", marked.getBytes(StandardCharsets.UTF_8));
    forms.put("UTF-16LE, CRLF", marked.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE));
    forms.put("UTF-16BE", marked.getBytes(StandardCharsets.UTF_16BE));
    forms.put("UTF-16LE without a mark", text.getBytes(StandardCharsets.UTF_16LE));
    forms.put("Windows-1252", text.getBytes(Charset.forName("windows-1252")));
    forms.put("CR", text.replace('\n', '\r').getBytes(StandardCharsets.UTF_8));
    forms.put("non-breaking spaces", withoutBreaks(text).getBytes(StandardCharsets.UTF_8));
    forms.put(
        "no final semicolon",
        text.replaceFirst("(;|\nGO)\\s*$", "").getBytes(StandardCharsets.UTF_8));
    return forms;
  }

  /** Spaces in strings are data, and stay. */
  private static String withoutBreaks(String text) {
    return Pattern.compile("(--|%).*|'[^']*'|\"[^\"]*\"| ")
        .matcher(text)
        .replaceAll(
            match ->
                match.group().equals(" ") ? "\u00A0" : Matcher.quoteReplacement(match.group()));
  }

  private Run generate(byte[] schema) throws IOException {
    String file = Files.write(folder.resolve("schema.sql"), schema).toString();
    return Run.of("generate", file, "--now", "2025-06-01", "--format", "json", "--quiet");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aSchemaGivesTheSameCases(Path sample) throws IOException {
    String text = "-- Révisé à Genève\n" + Files.readString(sample);
    Run clean = generate(text.getBytes(StandardCharsets.UTF_8));
    assertThat(clean.exit()).as(clean.toString()).isZero();
    assertThat(clean.out()).contains("INSERT INTO");
    for (Map.Entry<String, byte[]> form : forms(text).entrySet()) {
      assertThat(generate(form.getValue())).as(form.getKey()).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aSchemaMayNameThingsInAnyScript(Path sample) throws IOException {
    String text = Files.readString(sample);
    String suffix = "_Ж表ก𠮷";
    Matcher tables =
        Pattern.compile("CREATE (?:TABLE|VIEW) (?:\\[dbo]\\.)?\\W?(\\w+)").matcher(text);
    String names = tables.results().map(table -> table.group(1)).collect(Collectors.joining("|"));
    String renamed = text.replaceAll("\\b(" + names + ")\\b", "$1" + suffix);
    Run clean = generate(text.getBytes(StandardCharsets.UTF_8));
    Run foreign = generate(renamed.getBytes(StandardCharsets.UTF_8));
    assertThat(foreign.exit()).as(foreign.toString()).isZero();
    assertThat(insertedTables(foreign))
        .isNotEmpty()
        .allMatch(name -> name.contains(suffix))
        .map(name -> name.replace(suffix, ""))
        .isEqualTo(insertedTables(clean));
  }

  private static List<String> insertedTables(Run run) {
    return Pattern.compile("INSERT INTO (\\S+)")
        .matcher(run.out())
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void aModelAndWhatItIncludesGiveTheSameSolution() throws IOException {
    Map<String, byte[]> included = forms("% Prix à la tasse\nint: price = 3;\n");
    Map<String, byte[]> models = forms(MODEL);
    for (String form : models.keySet()) {
      Files.write(folder.resolve("prices.mzn"), included.get(form));
      Path model = Files.write(folder.resolve("menu.mzn"), models.get(form));
      assertThat(Run.of("solve", model.toString()))
          .as(form)
          .isEqualTo(new Run(0, "café: 4\n----------\n", ""));
    }
  }

  @Test
  void aModelMayNameThingsInAnyScript() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.mzn"),
            "int: цена = 3; var 1..9: 𠮷杯; constraint 𠮷杯*'цена' = 12 ∧ 𠮷杯≥1; output [show(𠮷杯)];");
    assertThat(Run.of("solve", model.toString())).isEqualTo(new Run(0, "4\n----------\n", ""));
  }
}
