package io.sqltcg.encode;

import io.sqltcg.goal.Goal;
import io.sqltcg.sql.plan.Aggregation;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.plan.WindowCall;
import io.sqltcg.sql.schema.Constraint;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How many rows a goal may need, as its constants, joins and keys suggest. */
public final class Demand {
  /** A claim rests on at least this many rows in each table. */
  public static final int LEAST_ROWS = 2;

  private static final int GROUPED_ROWS = 3;
  private static final int WIDEST = 32;
  private static final int UNLIMITED = 1_000_000;
  private static final Set<Scalar.Apply.Primitive> BENDING =
      Set.of(
          Scalar.Apply.Primitive.LEAST,
          Scalar.Apply.Primitive.GREATEST,
          Scalar.Apply.Primitive.NULLIF);

  /** A call whose value grows with the number of rows of its input. */
  private record Tally(Object call, Plan input, boolean counts) {}

  private final Map<Table, Integer> widths = new LinkedHashMap<>();
  private final Map<Table, Integer> counted = new LinkedHashMap<>();
  private final Map<Table, Integer> skipped = new LinkedHashMap<>();
  private final Set<Object> sites = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Field, Supplier<List<Tally>>> tallies = new HashMap<>();

  private Demand() {}

  public static Demand of(Goal goal) {
    Demand demand = new Demand();
    demand.add(goal);
    return demand;
  }

  /** The tables that the goal reads, and those that their foreign keys lead to. */
  public Set<Table> tables() {
    return widths.keySet();
  }

  /** The rows that it takes to give each use of a table a row of its own. */
  public int width(Table table) {
    return widths.getOrDefault(table, LEAST_ROWS);
  }

  /** The rows that it takes to pass each constant that a count of this table is compared with. */
  public int counted(Table table) {
    return counted.getOrDefault(table, 0);
  }

  /** The rows that it takes to reach past an OFFSET, or past a LIMIT that decides something. */
  public int skipped(Table table) {
    return skipped.getOrDefault(table, 0);
  }

  /** Whether the value of an aggregate or window call is compared with a constant. */
  boolean isTested(Object call) {
    return sites.contains(call);
  }

  private void add(Goal goal) {
    if (goal instanceof Goal.All all) {
      all.goals().forEach(this::add);
      return;
    }
    List<List<Plan.Order>> cuts = goal.queries().stream().map(this::add).toList();
    if (goal instanceof Goal.Returns returns && returns.rows() > 1) {
      raise(counted, returns.query(), returns.rows());
    }
    for (int side = 0; side < cuts.size(); side++) {
      List<String> others =
          goal instanceof Goal.Differ
              ? cuts.get(1 - side).stream().map(Demand::shape).toList()
              : List.of();
      for (Plan.Order cut : cuts.get(side)) {
        boolean decides = goal instanceof Goal.Differ && !others.contains(shape(cut));
        raise(
            skipped,
            cut.input(),
            Math.min(UNLIMITED, cut.offset())
                + (decides ? Math.min(UNLIMITED, cut.limit().orElse(0)) : 0)
                + 1);
      }
    }
  }

  private List<Plan.Order> add(Plan query) {
    List<Plan.Order> cuts = new ArrayList<>();
    List<Scalar> tests = new ArrayList<>();
    Trees.visit(
        query,
        plan -> {
          define(plan);
          if (plan instanceof Plan.Order order && order.cuts()) {
            cuts.add(order);
          }
        },
        scalar -> {
          if (scalar instanceof Scalar.Comparison
              || scalar instanceof Scalar.Between
              || scalar instanceof Scalar.InList
              || hasThreshold(scalar)) {
            tests.add(scalar);
          }
        });
    tests.forEach(this::test);
    Map<Table, Integer> uses = uses(query, new IdentityHashMap<>());
    boolean grouped =
        uses.keySet().stream().anyMatch(table -> widths.getOrDefault(table, 0) >= GROUPED_ROWS);
    for (Table table : withAncestors(uses.keySet())) {
      widths.merge(
          table,
          Math.max(
              grouped && uses.containsKey(table) ? GROUPED_ROWS : LEAST_ROWS,
              uses.getOrDefault(table, 0)),
          Math::max);
    }
    uses.forEach(
        (child, count) ->
            child.constraints(Constraint.ForeignKey.class).stream()
                .collect(
                    Collectors.groupingBy(
                        Constraint.ForeignKey::parent, LinkedHashMap::new, Collectors.counting()))
                .forEach(
                    (parent, keys) ->
                        widths.merge(parent, (int) Math.min(WIDEST, count * keys), Math::max)));
    return cuts;
  }

  /**
   * Whether a value changes its course where an operand passes a constant, as a comparison does.
   */
  private static boolean hasThreshold(Scalar scalar) {
    boolean steps =
        scalar instanceof Scalar.Arithmetic arithmetic
            && (arithmetic.operator() == Scalar.Arithmetic.Operator.QUOTIENT
                || arithmetic.operator() == Scalar.Arithmetic.Operator.REMAINDER);
    boolean bends = scalar instanceof Scalar.Apply apply && BENDING.contains(apply.function());
    return (steps || bends)
        && Trees.operands(scalar).stream().anyMatch(Scalar.Literal.class::isInstance)
        && Trees.operands(scalar).stream().noneMatch(Scalar.Arithmetic.class::isInstance);
  }

  /** How often each table is read, with each reference to a view counted. */
  private static Map<Table, Integer> uses(Plan plan, Map<Plan, Map<Table, Integer>> known) {
    Map<Table, Integer> found = known.get(plan);
    if (found != null) {
      return found;
    }
    Map<Table, Integer> uses = new LinkedHashMap<>();
    List<Plan> parts = new ArrayList<>(Trees.inputs(plan));
    Trees.scalars(plan).forEach(scalar -> addSubqueries(scalar, parts));
    if (plan instanceof Plan.Scan scan) {
      uses.put(scan.table(), 1);
    } else if (plan instanceof Plan.Reference reference) {
      parts.add(reference.target().plan());
    }
    parts.forEach(
        part ->
            uses(part, known)
                .forEach(
                    (table, count) ->
                        uses.merge(table, count, (one, other) -> Math.min(WIDEST, one + other))));
    known.put(plan, uses);
    return uses;
  }

  private static void addSubqueries(Scalar scalar, List<Plan> found) {
    Trees.subquery(scalar).ifPresent(found::add);
    Trees.operands(scalar).forEach(operand -> addSubqueries(operand, found));
  }

  private static Set<Table> withAncestors(Set<Table> tables) {
    Set<Table> all = new LinkedHashSet<>(tables);
    Deque<Table> open = new ArrayDeque<>(tables);
    while (!open.isEmpty()) {
      for (Constraint.ForeignKey key : open.remove().constraints(Constraint.ForeignKey.class)) {
        if (all.add(key.parent())) {
          open.add(key.parent());
        }
      }
    }
    return all;
  }

  private void raise(Map<Table, Integer> needs, Plan input, long rows) {
    withAncestors(uses(input, new IdentityHashMap<>()).keySet())
        .forEach(table -> needs.merge(table, (int) Math.min(UNLIMITED, rows), Math::max));
  }

  /** Notes which tallies each new field of an operator derives from. */
  private void define(Plan plan) {
    if (plan instanceof Plan.Project project) {
      // A goal may pass a field through a projection as itself, which defines nothing.
      project.outputs().stream()
          .filter(
              output ->
                  !(output.value() instanceof Scalar.Read read
                      && read.field().equals(output.field())))
          .forEach(output -> define(output.field(), () -> tallies(output.value())));
    } else if (plan instanceof Plan.Aggregate group) {
      group.keys().forEach(key -> define(key.field(), () -> tallies(key.value())));
      group
          .calls()
          .forEach(call -> define(call.field(), () -> tallies(call.value(), group.input())));
      widen(group.input());
    } else if (plan instanceof Plan.Window window) {
      window
          .calls()
          .forEach(call -> define(call.field(), () -> tallies(call.value(), window.input())));
      widen(window.input());
      window.calls().forEach(call -> raise(skipped, window.input(), reach(call.value()) + 1));
    } else if (plan instanceof Plan.Recursion recursion
        && recursion.anchor() instanceof Plan.Project anchor) {
      // A field that starts at a constant counts the steps, and each step may take a row.
      for (int i = 0; i < anchor.outputs().size(); i++) {
        boolean counts = anchor.outputs().get(i).value() instanceof Scalar.Literal;
        define(
            recursion.fields().get(i),
            () -> counts ? List.of(new Tally(recursion, recursion, true)) : List.of());
      }
    } else if (plan instanceof Plan.Reference || plan instanceof Plan.SetOperation) {
      List<Plan> sources =
          plan instanceof Plan.Reference reference
              ? List.of(reference.target().plan())
              : Trees.inputs(plan);
      List<Field> fields = plan.fields();
      for (int i = 0; i < fields.size(); i++) {
        int position = i;
        define(
            fields.get(i),
            () ->
                distinct(
                    sources.stream()
                        .flatMap(source -> tallies(source.fields().get(position)).stream())));
      }
    }
  }

  private void define(Field field, Supplier<List<Tally>> sources) {
    tallies.put(field, new Lazy<>(sources));
  }

  private void widen(Plan grouped) {
    uses(grouped, new IdentityHashMap<>())
        .keySet()
        .forEach(table -> widths.merge(table, GROUPED_ROWS, Math::max));
  }

  /** How many rows away from the current one a window call looks. */
  private static long reach(WindowCall call) {
    Stream<BigDecimal> frame =
        call.frame().unit() == WindowCall.Unit.RANGE
            ? Stream.of()
            : Stream.concat(call.frame().start().stream(), call.frame().end().stream());
    boolean counts =
        call.kind() == WindowCall.Kind.LAG
            || call.kind() == WindowCall.Kind.LEAD
            || call.kind() == WindowCall.Kind.NTH_VALUE;
    return Stream.concat(
            frame,
            counts
                ? numbers(call.arguments().get(1))
                : call.kind() == WindowCall.Kind.NTILE
                    ? numbers(call.arguments().get(0))
                    : Stream.of())
        .mapToLong(offset -> offset.abs().longValue())
        .max()
        .orElse(0);
  }

  private List<Tally> tallies(Field field) {
    return tallies.getOrDefault(field, List::of).get();
  }

  private List<Tally> tallies(Scalar scalar) {
    if (scalar instanceof Scalar.Read read) {
      return tallies(read.field());
    } else if (scalar instanceof Scalar.Subquery subquery) {
      return tallies(subquery.query().fields().get(0));
    }
    return distinct(
        Trees.operands(scalar).stream()
            .filter(operand -> operand.type().isNumeric())
            .flatMap(operand -> tallies(operand).stream()));
  }

  private List<Tally> tallies(Aggregation call, Plan input) {
    List<Tally> inner = call.arguments().isEmpty() ? List.of() : tallies(call.arguments().get(0));
    return switch (call.kind()) {
      case COUNT -> List.of(new Tally(call, input, true));
      case SUM ->
          distinct(
              Stream.concat(
                  inner.stream(),
                  Stream.of(new Tally(call, input, isIndicator(call.arguments().get(0))))));
      default -> inner;
    };
  }

  private List<Tally> tallies(WindowCall call, Plan input) {
    return switch (call.kind()) {
      case ROW_NUMBER, RANK, DENSE_RANK, NTILE -> List.of(new Tally(call, input, true));
      default ->
          call.aggregation().map(aggregation -> tallies(aggregation, input)).orElse(List.of());
    };
  }

  private static List<Tally> distinct(Stream<Tally> all) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return all.filter(tally -> seen.add(tally.call())).toList();
  }

  /** Whether a value is one of a few constants, so that its sum is a count. */
  private static boolean isIndicator(Scalar value) {
    if (value instanceof Scalar.Case choice) {
      return isIndicator(choice.otherwise())
          && choice.branches().stream().allMatch(branch -> isIndicator(branch.result()));
    } else if (value instanceof Scalar.Cast cast) {
      return isIndicator(cast.operand());
    }
    return value.type().kind() == SqlType.Kind.BOOLEAN
        || (value instanceof Scalar.Literal literal
            && Coding.measure(literal.value()).abs().compareTo(BigDecimal.ONE) <= 0);
  }

  private void test(Scalar test) {
    List<Tally> tested = tallies(test);
    if (tested.isEmpty()) {
      return;
    }
    List<BigDecimal> numbers = numbers(test).map(BigDecimal::abs).toList();
    // A count that is divided first must be that much larger; in a ratio of counts it need not.
    boolean scaled =
        Trees.operands(test).stream().anyMatch(operand -> operand instanceof Scalar.Arithmetic)
            && tested.size() == 1;
    BigDecimal largest =
        numbers.stream()
            .reduce(
                scaled ? (one, other) -> one.multiply(other).max(one.add(other)) : BigDecimal::max)
            .orElse(BigDecimal.ZERO);
    int rows = largest.min(BigDecimal.valueOf(UNLIMITED)).intValue() + 1;
    for (Tally tally : numbers.isEmpty() ? List.<Tally>of() : tested) {
      // Spare rows in a product or a ratio of counts would make the model nonlinear.
      if (tested.size() == 1) {
        sites.add(tally.call());
      }
      if (tally.counts()) {
        raise(counted, tally.input(), rows);
      }
    }
  }

  private static Stream<BigDecimal> numbers(Scalar scalar) {
    if (scalar instanceof Scalar.Literal literal
        && literal.value() instanceof Datum.Numeric number) {
      return Stream.of(number.value());
    }
    return Trees.operands(scalar).stream()
        .filter(operand -> operand.type().isNumeric())
        .flatMap(Demand::numbers);
  }

  /** Two cuts of one shape keep the same rows of the same input. */
  private static String shape(Plan.Order cut) {
    return cut.offset()
        + " "
        + cut.limit()
        + cut.withTies()
        + cut.keys().stream()
            .map(key -> shape(key.value()) + key.descending() + key.nullsFirst())
            .toList();
  }

  private static String shape(Scalar key) {
    return key instanceof Scalar.Read read
        ? read.field().name().toLowerCase(Locale.ROOT)
        : key.getClass().getSimpleName() + Trees.operands(key).stream().map(Demand::shape).toList();
  }
}
