package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A process that would print solutions for ever is stopped from outside. */
@DisabledOnOs(OS.WINDOWS)
class StoppingTest {
  private Process process;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    Path model = Files.writeString(folder.resolve("m.mzn"), "var 1..1000000000: x;");
    process = Run.inSmallHeap(Main.class, "solve", model.toString(), "-a").start();
    assertThat(process.inputReader().readLine()).startsWith("x = ");
  }

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  private String messages() throws IOException {
    return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void aClosedPipeGetsOneLine() throws IOException, InterruptedException {
    process.getInputStream().close();
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(messages().lines())
        .singleElement()
        .asString()
        .startsWith("error: cannot write the output");
  }

  /** The JVM treats SIGTERM as it does SIGINT, which a build in the background may ignore. */
  @Test
  void aSignalEndsItInSilence() throws IOException, InterruptedException {
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(messages()).isEmpty();
  }
}
