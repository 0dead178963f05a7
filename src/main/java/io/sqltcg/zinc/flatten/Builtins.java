package io.sqltcg.zinc.flatten;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations that {@code builtins.mzn} declares without a body, by family. */
final class Builtins {
  /** Some operations that belong together. */
  interface Family {
    /** Null if the call is of an operation of another family. */
    @Nullable Value apply(Invocation call);
  }

  private static final List<Family> FAMILIES =
      List.of(
          new ComparisonBuiltins(),
          new NumberBuiltins(),
          new SetBuiltins(),
          new ArrayBuiltins(),
          new ReflectionBuiltins(),
          new TextBuiltins(),
          new FixedBuiltins(),
          new PaddingBuiltins());

  private Builtins() {}

  static Value apply(Invocation call) {
    for (Family family : FAMILIES) {
      Value result = family.apply(call);
      if (result != null) {
        return result;
      }
    }
    throw new MismatchException("the built-in `" + call.name() + "` is not supported");
  }
}
