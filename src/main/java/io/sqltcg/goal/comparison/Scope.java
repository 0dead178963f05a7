package io.sqltcg.goal.comparison;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the fields in reach stand for, and the names of enclosing recursions. */
final class Scope {
  private final Map<Object, Form> forms = new HashMap<>();
  private final @Nullable Scope outer;
  private boolean lookedOutside;

  private Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  static Scope outermost() {
    return new Scope(null);
  }

  Scope with(List<?> names, List<Form> values) {
    Scope inner = new Scope(this);
    for (int i = 0; i < names.size(); i++) {
      inner.forms.put(names.get(i), values.get(i));
    }
    return inner;
  }

  Form get(Object name) {
    Form form = forms.get(name);
    if (form != null) {
      return form;
    } else if (outer == null) {
      throw new IllegalStateException(name + " is read outside its scope");
    }
    lookedOutside = true;
    return outer.get(name);
  }

  /** Whether anything that was read through this scope came from an enclosing one. */
  boolean isCorrelated() {
    return lookedOutside;
  }
}
