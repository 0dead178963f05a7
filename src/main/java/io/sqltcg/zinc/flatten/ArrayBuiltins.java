package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Constant;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shape of arrays. */
final class ArrayBuiltins implements Builtins.Family {
  @Override
  public @Nullable Value apply(Invocation call) {
    String name = call.name();
    return switch (name) {
      case "++" ->
          call.value(0) instanceof Value.Array left
              ? Value.Array.of(
                  Stream.concat(left.elements().stream(), call.array(1).elements().stream())
                      .toList())
              : null;
      case "length" -> length(call);
      case "index_set" -> indexSet(call.array(0), 0);
      case "arrayXd" -> shaped(call.array(0).indexes(), call.array(1).elements());
      case "array1d", "array2d", "array3d", "array4d", "array5d", "array6d" -> reshape(call);
      default ->
          name.startsWith("index_set_")
              ? indexSet(call.array(0), name.charAt("index_set_".length()) - '1')
              : null;
    };
  }

  /** In an output item a {@code where} on the solution leaves gaps, which do not count. */
  private static Value length(Invocation call) {
    List<Value> elements = call.array(0).elements();
    if (call.type(0).optional() || elements.stream().noneMatch(Value.Maybe.class::isInstance)) {
      return Values.of(elements.size());
    }
    return new Value.Plain(
        call.terms()
            .sum(
                elements.stream()
                    .map(element -> call.terms().toInteger(Values.occurs(element)))
                    .toList()));
  }

  private static Value indexSet(Value.Array array, int dimension) {
    Value.IndexRange range = array.indexes().get(dimension);
    return new Value.Integers(IntegerSet.range(range.first(), range.last()));
  }

  private static Value reshape(Invocation call) {
    int last = call.arguments().size() - 1;
    List<Value> elements = call.array(last).elements();
    return last == 0
        ? Value.Array.of(elements)
        : shaped(
            call.arguments().subList(0, last).stream().map(ArrayBuiltins::indexRange).toList(),
            elements);
  }

  static Value shaped(List<Value.IndexRange> indexes, List<Value> elements) {
    BigInteger size =
        indexes.stream()
            .map(range -> BigInteger.valueOf(range.size()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    if (!size.equals(BigInteger.valueOf(elements.size()))) {
      throw new MismatchException(
          "the index sets hold " + size + " elements, but the array has " + elements.size());
    }
    return new Value.Array(indexes, elements);
  }

  static Value.IndexRange indexRange(Value set) {
    if (!(set instanceof Value.Integers integers) || integers.set().ranges().size() > 1) {
      throw new MismatchException("an index set must be a fixed range of integers without gaps");
    } else if (integers.set().isEmpty()) {
      return new Value.IndexRange(1, 0);
    }
    return new Value.IndexRange(
        Invocation.smallInteger(new Value.Plain(new Constant.Int(integers.set().least()))),
        Limits.elements(integers.set().size()));
  }
}
