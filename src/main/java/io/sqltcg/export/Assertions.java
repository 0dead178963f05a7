package io.sqltcg.export;

import io.sqltcg.ViewCase;
import java.util.Optional;

/** What the formats that run a view and compare its rows have in common. */
final class Assertions {
  private Assertions() {}

  /** Why a case cannot be such a test. */
  static Optional<String> obstacle(ViewCase viewCase) {
    if (viewCase.expected().error().isPresent()) {
      return Optional.of("left out, since the view fails on its rows");
    } else if (!viewCase.parameters().columns().isEmpty()) {
      return Optional.of("left out, since this format cannot give a query its parameters");
    }
    return Optional.empty();
  }
}
