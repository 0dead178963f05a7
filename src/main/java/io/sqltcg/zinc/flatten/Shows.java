package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Bounds;
import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Terms;
import io.sqltcg.zinc.core.Text;
import io.sqltcg.zinc.syntax.SyntaxPrinter;
import io.sqltcg.zinc.types.Base;
import io.sqltcg.zinc.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The text of a value of any type, as {@code show} gives it. */
final class Shows {
  private final Evaluator evaluator;
  private final Terms terms;

  Shows(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.terms = evaluator.terms;
  }

  Text show(Value value, Type type) {
    if (value instanceof Value.Plain plain) {
      return type.base() instanceof Base.Enumeration enumeration
          ? member(plain.term(), enumeration)
          : Texts.shown("show", List.of(plain.term()));
    } else if (value instanceof Value.Maybe maybe) {
      return Texts.choice(maybe.occurs(), show(maybe.value(), type), new Text.Literal("<>"));
    } else if (value instanceof Value.Extended extended) {
      return extended(extended);
    } else if (value instanceof Value.Union union) {
      return term(union, (Base.Union) type.base());
    } else if (value instanceof Value.Array array) {
      return list("[", ", ", "]", array.elements(), type.element());
    } else if (value instanceof Value.Characters) {
      return new Text.Literal(SyntaxPrinter.quote(Texts.fixed(value)));
    } else if (value instanceof Value.Floats range) {
      return range(new Constant.Real(range.least()), new Constant.Real(range.greatest()));
    }
    if (value instanceof Value.Note) {
      throw new MismatchException("an annotation cannot be shown");
    }
    return Sets.isSet(value) ? set(value, Type.fixed(type.base())) : Texts.EMPTY;
  }

  private Text extended(Value.Extended value) {
    Text text = show(value.base(), Type.fixed(value.type().parent()));
    List<String> constants = value.type().constants();
    for (int i = 0; i < constants.size(); i++) {
      text = Texts.choice(value.flags().get(i), new Text.Literal(constants.get(i)), text);
    }
    return text;
  }

  private Text member(Term number, Base.Enumeration type) {
    int count = type.members().size();
    if (count == 0) {
      return Texts.EMPTY;
    } else if (number instanceof Constant.Int fixed
        && Bounds.of(1, count).contains(fixed.value())) {
      return new Text.Literal(type.shown(fixed.value().intValue()));
    }
    Text text = new Text.Literal(type.shown(count));
    for (int position = count - 1; position > 0; position--) {
      Term chosen = terms.equal(number, Constant.of(position));
      text = Texts.choice(chosen, new Text.Literal(type.shown(position)), text);
    }
    return text;
  }

  private Text term(Value.Union union, Base.Union type) {
    Text text = null;
    for (Alternative alternative : union.alternatives()) {
      Term selected = evaluator.store.known(alternative.selected());
      if (!selected.equals(Constant.FALSE)) {
        Base.Union.Constructor constructor = type.constructors().get(alternative.constructor());
        List<Text> parts = new ArrayList<>(List.of(new Text.Literal(constructor.name())));
        for (int i = 0; i < constructor.fields().size(); i++) {
          parts.add(new Text.Literal(i == 0 ? "(" : ", "));
          parts.add(show(alternative.fields().get(i), constructor.fields().get(i).type()));
        }
        parts.add(new Text.Literal(constructor.fields().isEmpty() ? "" : ")"));
        text =
            text == null
                ? Texts.sequence(parts)
                : Texts.choice(selected, Texts.sequence(parts), text);
      }
    }
    return text == null ? Texts.EMPTY : text;
  }

  /** Integers without a gap show as a range. */
  private Text set(Value set, Type type) {
    boolean numbers = type.base() == Base.Primitive.INT;
    if (numbers && set instanceof Value.Integers integers && integers.set().ranges().size() == 1) {
      return range(
          new Constant.Int(integers.set().least()), new Constant.Int(integers.set().greatest()));
    }
    List<Value> elements = Sets.elements(set);
    Text listed =
        list("{", type.base() instanceof Base.Enumeration ? ", " : ",", "}", elements, type);
    if (!numbers || set instanceof Value.Integers) {
      return listed;
    }
    Term least = firstOf(elements);
    List<Value> descending = new ArrayList<>(elements);
    Collections.reverse(descending);
    Term greatest = firstOf(descending);
    Term size = evaluator.algebra.sets().size(set);
    Term whole =
        terms.and(
            terms.less(Constant.ZERO, size),
            terms.equal(terms.add(least, size), terms.add(greatest, Constant.ONE)));
    return Texts.choice(whole, range(least, greatest), listed);
  }

  private Term firstOf(List<Value> elements) {
    Term first = Constant.ZERO;
    for (int i = elements.size() - 1; i >= 0; i--) {
      first =
          terms.choose(
              Values.occurs(elements.get(i)), Values.term(Values.present(elements.get(i))), first);
    }
    return first;
  }

  private static Text range(Term least, Term greatest) {
    return Texts.sequence(
        List.of(
            Texts.shown("show", List.of(least)),
            new Text.Literal(".."),
            Texts.shown("show", List.of(greatest))));
  }

  /** Where the type is not optional, an element that does not occur is left out. */
  private Text list(String open, String separator, String close, List<Value> elements, Type type) {
    List<Value> strings = new ArrayList<>();
    for (Value element : elements) {
      Value shown =
          new Value.Characters(show(type.optional() ? element : Values.present(element), type));
      strings.add(type.optional() ? shown : Values.maybe(shown, Values.occurs(element)));
    }
    return Texts.sequence(
        List.of(
            new Text.Literal(open),
            Texts.join(terms, new Text.Literal(separator), strings),
            new Text.Literal(close)));
  }
}
