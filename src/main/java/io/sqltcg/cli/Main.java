package io.sqltcg.cli;

import io.sqltcg.Sqltcg;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sqltcg} command. */
@Command(
    name = "sqltcg",
    description = "Writes the test data for SQL views.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    sortOptions = false,
    abbreviateSynopsis = true,
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  /** Trees are walked by recursion. The stack is only reserved, not filled. */
  static final long STACK_BYTES = 512L << 20;

  private static final Map<String, Supplier<Object>> COMMANDS = commands();

  private static final List<String> SQL_COMMANDS = List.of("generate", "diff", "check", "model");

  private Main() {}

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("generate", GenerateCommand::new);
    commands.put("diff", DiffCommand::new);
    commands.put("check", CheckCommand::new);
    commands.put("model", ModelCommand::new);
    commands.put("translate", TranslateCommand::new);
    commands.put("solve", SolveCommand::new);
    commands.put("completion", CompletionCommand::new);
    return commands;
  }

  public static void main(String[] args) {
    if (args.length > 1 && SQL_COMMANDS.contains(args[0])) {
      Sqltcg.warmUp();
    }
    Runnable job =
        () -> System.exit(run(args, new FileOutputStream(FileDescriptor.out), System.err));
    new Thread(null, job, "sqltcg", STACK_BYTES).start();
  }

  /** Runs one command, and gives its exit code. All text is written as UTF-8. */
  static int run(String[] args, OutputStream results, OutputStream messages) {
    WatchedStream watched = new WatchedStream(results);
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(watched, StandardCharsets.UTF_8)));
    PrintWriter err = new PrintWriter(messages, true, StandardCharsets.UTF_8);
    CommandLine line = commandLine(args.length > 0 ? args[0] : "").setOut(out).setErr(err);
    int exit;
    try {
      exit = line.execute(args);
    } catch (OutOfMemoryError exhausted) {
      err.println("error: out of memory; give Java more, as with SQLTCG_OPTS=-Xmx4g");
      exit = Exit.BAD_INPUT;
    } catch (StackOverflowError tooDeep) {
      err.println("error: the input is nested too deeply");
      exit = Exit.BAD_INPUT;
    } catch (LinkageError | AssertionError | InternalError broken) {
      err.println("error: internal error: " + broken);
      exit = Exit.BAD_INPUT;
    }
    out.flush();
    if (exit != Exit.BAD_INPUT && watched.failure().isPresent()) {
      err.println("error: cannot write the output: " + watched.failure().get().getMessage());
      return Exit.BAD_INPUT;
    }
    return exit;
  }

  /** Reading a command's annotations takes time, so the others are left out when one is named. */
  static CommandLine commandLine(String named) {
    CommandLine line = new CommandLine(new Main());
    COMMANDS.forEach(
        (name, command) -> {
          if (name.equals(named) || !COMMANDS.containsKey(named)) {
            line.addSubcommand(name, command.get());
          }
        });
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "",
            "Examples:",
            "  sqltcg generate schema.sql open_orders",
            "  sqltcg generate schema.sql --suite --out cases",
            "  git show main:schema.sql | sqltcg diff schema.sql --base -",
            "",
            "Exit codes: 0 nothing found, 1 a finding, 2 bad input, 3 undecided or unsupported.");
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, args) -> badUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.report(failure, command));
  }

  private static int badUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, err);
    err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.BAD_INPUT;
  }

  /** The version that the build wrote into the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"sqltcg " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
