package io.sqltcg.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Announces each write, and remembers why one failed, which a {@link PrintWriter} does not. */
final class WatchedStream extends FilterOutputStream {
  private final Runnable beforeWriting;
  private @Nullable IOException failure;

  WatchedStream(OutputStream target, Runnable beforeWriting) {
    super(target);
    this.beforeWriting = beforeWriting;
  }

  Optional<IOException> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    beforeWriting.run();
    try {
      out.write(bytes, offset, length);
    } catch (IOException refused) {
      failure = refused;
      throw refused;
    }
  }
}
