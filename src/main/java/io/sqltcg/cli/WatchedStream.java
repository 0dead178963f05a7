package io.sqltcg.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output. It reports a write that fails, which a {@link PrintWriter} would hide. */
final class WatchedStream extends FilterOutputStream {
  private final Messages messages;
  private boolean failed;

  WatchedStream(OutputStream target, Messages messages) {
    super(target);
    this.messages = messages;
  }

  boolean hasFailed() {
    return failed;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    // The results may share a terminal with the progress line.
    messages.endProgress();
    try {
      out.write(bytes, offset, length);
    } catch (IOException refused) {
      if (!failed) {
        messages.lastWord("cannot write the output: " + refused.getMessage());
      }
      failed = true;
      throw refused;
    }
  }
}
