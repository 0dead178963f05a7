package tools.aqua.turnkey.support;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Function;

/**
 * Loads Z3's native library from a folder beside the jar, where it is unpacked once. In the
 * launcher's jar alone, this replaces the class of the same name, which unpacks 35 MB on every run
 * and has no setting against that. The launcher deletes the folder whenever it builds a new jar.
 */
public final class TurnKey {
  private TurnKey() {}

  /** Called by Z3's binding, with the folder of its libraries and the way to read its resources. */
  public static void load(String prefix, Function<String, InputStream> resources) {
    PlatformPrefix platform =
        new PlatformPrefix(prefix, OperatingSystem.identify(), CPUArchitecture.identify());
    try {
      Path jar = Path.of(TurnKey.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      Path order = Path.of(jar.resolveSibling("native").toString(), platform.resolve("order.txt"));
      if (!Files.exists(order)) {
        unpack(platform, resources, order);
      }
      for (String library : Files.readAllLines(order)) {
        System.load(order.resolveSibling(library).toString());
      }
    } catch (IOException | URISyntaxException failure) {
      throw new TurnkeyException("cannot unpack Z3: " + failure, failure);
    }
  }

  /** The order of loading is written last, and so tells that all else is there. */
  private static void unpack(
      PlatformPrefix platform, Function<String, InputStream> resources, Path order)
      throws IOException {
    TurnKeyMetadata metadata;
    try (InputStream description = resources.apply(platform.resolve("turnkey.xml"))) {
      if (description == null) {
        throw new UnsupportedPlatformException("there is no Z3 in " + platform.resolve(""));
      }
      metadata = TurnKeyMetadata.loadFrom(description);
    }
    Files.createDirectories(order.getParent());
    for (String library : metadata.bundledLibraries) {
      try (InputStream content = resources.apply(platform.resolve(library))) {
        write(order.resolveSibling(library), content.readAllBytes());
      }
    }
    write(order, String.join("\n", metadata.loadCommands).getBytes(StandardCharsets.UTF_8));
  }

  /** Another run may be unpacking the same file, or have it loaded already. */
  private static void write(Path file, byte[] content) throws IOException {
    Path partial = file.resolveSibling(UUID.randomUUID() + ".partial");
    try {
      Files.move(Files.write(partial, content), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      if (!Files.exists(file)) {
        throw failure;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
