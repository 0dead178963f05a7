package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations that make strings, which may depend on the solution. */
final class TextBuiltins implements Builtins.Family {
  @Override
  public @Nullable Value apply(Invocation call) {
    return call.name().equals("trace") ? trace(call) : text(call);
  }

  private static Value trace(Invocation call) {
    call.evaluator().store.warn(call.call().location(), Texts.fixed(call.value(0)).stripTrailing());
    return call.arguments().size() > 1 ? call.value(1) : Values.of(true);
  }

  private static @Nullable Value text(Invocation call) {
    Text text =
        switch (call.name()) {
          case "++" -> Texts.sequence(List.of(Texts.of(call.value(0)), Texts.of(call.value(1))));
          case "show" -> new Shows(call.evaluator()).show(call.value(0), call.type(0));
          case "concat" -> Texts.join(call.terms(), Texts.EMPTY, call.array(0).elements());
          case "join" ->
              Texts.join(call.terms(), Texts.of(call.value(0)), call.array(1).elements());
          case "show_int", "show_float" ->
              Texts.shown(call.name(), call.arguments().stream().map(Values::term).toList());
          case "abort" -> throw new MismatchException("abort: " + Texts.fixed(call.value(0)));
          default -> null;
        };
    return text == null ? null : new Value.Characters(text);
  }
}
