package io.sqltcg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads the page in headless Chromium. */
class BrowserTest {
  @TempDir Path folder;

  @Test
  void aReaderFindsTheWayAmongFiveHundredViews() throws Exception {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(entry -> Path.of(entry, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
    new ReportFile(folder.resolve("report.html")).write(new Samples("s.sql").run(497, false));

    Map<String, String> seen = visit(chromium.get());

    assertThat(seen)
        .containsEntry("opens", "risky")
        .containsEntry("views", "500")
        .containsEntry("drawn", "1")
        .containsEntry("injected", "0")
        .containsEntry("fetched", "0")
        .containsEntry("witness", "case")
        .containsEntry("phone", "360")
        .containsEntry("overflow", "false")
        .containsEntry("next", "doubtful")
        .containsEntry("previous", "risky")
        .containsEntry("found", "1")
        .containsEntry("chosen", "fine_417")
        .containsEntry("restored", "500")
        .containsEntry("themes", "2");
    assertThat(seen.get("cells").split(" "))
        .extracting(cell -> URLDecoder.decode(cell, StandardCharsets.UTF_8))
        .containsExactly("NULL", "'NULL'", "''", Samples.ATTACK, "bell\\u0007", "名前 😀");
  }

  private Map<String, String> visit(Path chromium) throws Exception {
    Path page = folder.resolve("visit.html");
    try (InputStream in = BrowserTest.class.getResourceAsStream("visit.html")) {
      Files.copy(in, page);
    }
    List<String> command = new ArrayList<>(List.of(chromium.toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            "--virtual-time-budget=10000",
            "--user-data-dir=" + folder.resolve("profile"),
            "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Path dump = folder.resolve("dump.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dump.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium has ended").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(dump)
        .replaceFirst("(?s).*?<pre id=\"seen\">(.*?)</pre>.*", "$1")
        .lines()
        .map(line -> line.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
