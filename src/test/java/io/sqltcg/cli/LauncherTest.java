package io.sqltcg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script {@code sqltcg}, in a checkout whose Maven and Java only say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILDING = "sqltcg: building";

  @TempDir Path folder;
  private Path checkout;
  private Path link;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String sources : List.of("src/main", "src/launcher", "templates")) {
      Files.createDirectories(checkout.resolve(sources));
    }
    Files.writeString(checkout.resolve("pom.xml"), "");
    Files.createDirectory(folder.resolve("bin"));
    Path script = Files.copy(Path.of("sqltcg"), checkout.resolve("sqltcg"));
    link = Files.createSymbolicLink(folder.resolve("bin/sqltcg"), script);
    install("java", "printf '[%s]' \"$@\"");
    install(
        "mvn",
        "for word; do case $word in -Dlauncher=*) : >\"${word#*=}/sqltcg.jar\";; esac; done");
  }

  private void install(String program, String body) throws IOException {
    Path file = Files.writeString(folder.resolve("bin/" + program), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Process start() throws IOException {
    ProcessBuilder launcher = new ProcessBuilder("bash", link.toString(), "generate", "a b.sql");
    Map<String, String> environment = launcher.environment();
    environment.put("PATH", link.getParent() + File.pathSeparator + environment.get("PATH"));
    environment.put("SQLTCG_OPTS", "-Xmx1g -ea");
    environment.remove("JAVA_HOME");
    return launcher.directory(folder.toFile()).start();
  }

  private Run launch() throws IOException, InterruptedException {
    Process process = start();
    String out = process.inputReader().lines().collect(Collectors.joining("\n"));
    String err = process.errorReader().lines().collect(Collectors.joining("\n"));
    return new Run(process.waitFor(), out, err);
  }

  @Test
  void handsOnItsArgumentsAndOptions() throws IOException, InterruptedException {
    assertThat(launch().out())
        .contains("[-Xmx1g][-ea]", "/my checkout/target/launcher/sqltcg.jar]")
        .endsWith("[io.sqltcg.cli.Main][generate][a b.sql]");
  }

  @Test
  void buildsOnFirstUseAndAfterAChange() throws IOException, InterruptedException {
    assertThat(launch().err()).contains(BUILDING);
    assertThat(launch().err()).doesNotContain("sqltcg:");
    Path edited = Files.writeString(checkout.resolve("templates/new.mzn"), "");
    Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(2)));
    assertThat(launch().err()).contains(BUILDING);
  }

  @Test
  void aFailedBuildShowsWhyAndRunsNothing() throws IOException, InterruptedException {
    install("mvn", "echo 'cannot find symbol'; exit 1");
    Run run = launch();
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).endsWith("cannot find symbol\nsqltcg: the build failed");
  }

  @Test
  void aSignalEndsTheBuildAndLeavesNothingOfIt() throws IOException, InterruptedException {
    install("mvn", "echo $$ >pid.partial; mv pid.partial pid; exec sleep 600");
    Process launcher = start();
    while (launcher.isAlive() && !Files.exists(folder.resolve("pid"))) {
      Thread.sleep(10);
    }
    long maven = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    launcher.destroy();
    launcher.waitFor();
    assertThat(ProcessHandle.of(maven)).isEmpty();
    assertThat(checkout.resolve("target/launcher").toFile().list()).containsExactly("lock");
  }
}
