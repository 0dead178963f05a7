package io.sqltcg.cli;

import io.sqltcg.zinc.flatten.FlatModel;
import io.sqltcg.zinc.flatten.Flattener;
import io.sqltcg.zinc.flatten.Undefinedness;
import io.sqltcg.zinc.syntax.Item;
import io.sqltcg.zinc.syntax.Parser;
import io.sqltcg.zinc.syntax.Source;
import io.sqltcg.zinc.types.Checker;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments that name a MiniZinc* model and its data, and the way from them to a flat model.
 */
final class ModelOptions {
  /** Far above any written model, and low enough for a small heap. */
  private static final int MOST_BYTES = 32 << 20;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The model (.mzn, or - for standard input), then its data files (.dzn).")
  private List<String> files = new ArrayList<>();

  @Option(
      names = {"-D", "--cmdline-data"},
      paramLabel = "DATA",
      description = "Assignments, such as 'n = 8;'.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--undefined",
      paramLabel = "SEMANTICS",
      description = "What a partial function means: relational (the default), kleene or strict.")
  private Undefinedness semantics = Undefinedness.RELATIONAL;

  /** Reads, checks and flattens the model, and prints its warnings. */
  FlatModel flatten(PrintWriter warnings) throws IOException {
    List<Item> items = new ArrayList<>();
    for (String file : files) {
      items.addAll(Parser.parse(read(file)));
    }
    data.forEach(text -> items.addAll(Parser.parse(new Source("-D", text))));
    Path folder = Objects.requireNonNullElse(Path.of(files.get(0)).getParent(), Path.of(""));
    FlatModel model = Flattener.flatten(Checker.check(items, folder), semantics);
    model.warnings().forEach(warning -> warnings.println("warning: " + warning));
    warnings.flush();
    return model;
  }

  private static Source read(String file) throws IOException {
    byte[] bytes;
    try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (NoSuchFileException missing) {
      throw new IOException("cannot read " + file + ": there is no such file", missing);
    } catch (AccessDeniedException denied) {
      throw new IOException("cannot read " + file + ": permission denied", denied);
    } catch (IOException failure) {
      throw new IOException("cannot read " + file + ": " + failure.getMessage(), failure);
    }
    if (bytes.length > MOST_BYTES) {
      throw new IOException(
          "cannot read " + file + ": it is larger than " + (MOST_BYTES >> 20) + " MB");
    }
    return new Source(
        file.equals("-") ? "standard input" : file, new String(bytes, StandardCharsets.UTF_8));
  }
}
