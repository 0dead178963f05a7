package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script, in a real bash. */
class CompletionCommandTest {
  private static final Path BASH = Path.of("/bin/bash");

  /** Stands in for the line editor, and prints "no files" if the script would keep those back. */
  private static final String PRESS_TAB =
      """
      source "$0"
      compopt() { if [ "$*" = "+o default" ]; then echo "no files"; fi; }
      COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$*
      _complete_sqltcg
      echo "${COMPREPLY[@]}"
      """;

  @ParameterizedTest
  @CsvSource({
    "sqltcg gen, generate",
    "sqltcg generate shop.sql --su, --suite",
    "sqltcg generate shop.sql --format rid, rider",
    "sqltcg solve --undefined k, kleene",
    "sqltcg generate sho, ''"
  })
  void completes(String typed, String offered, @TempDir Path folder) throws IOException {
    assumeTrue(Files.isExecutable(BASH), "bash is not installed");
    Path script = Files.writeString(folder.resolve("completion"), Run.of("completion").out());
    List<String> command =
        new ArrayList<>(List.of(BASH.toString(), "-c", PRESS_TAB, script.toString()));
    command.addAll(List.of(typed.split(" ")));
    Process bash = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(bash.inputReader().lines()).containsExactly(offered);
  }
}
