package io.sqltcg.encode;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A part of a model that is made when it is first needed, and only once. */
final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  @Override
  public T get() {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }
}
