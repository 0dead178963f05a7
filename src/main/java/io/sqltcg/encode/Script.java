package io.sqltcg.encode;

import io.sqltcg.sql.source.Span;
import io.sqltcg.zinc.core.TooLargeException;
import io.sqltcg.zinc.syntax.Expr;
import io.sqltcg.zinc.syntax.Item;
import io.sqltcg.zinc.syntax.TypeInst;
import io.sqltcg.zinc.types.Checker;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The items of a model as they are written, under names that are unique and easy to read. */
final class Script {
  /** The parts of a model, in the order in which a person reads them. */
  enum Section {
    TABLES,
    RULES,
    STRINGS,
    QUERIES,
    GOALS
  }

  private static final int LONGEST_NAME = 40;
  private static final int LONGEST_REMARK = 200;
  private static final int MOST_ITEMS = 200_000;

  private final Map<Section, List<Item>> sections = new EnumMap<>(Section.class);
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Index> indexes = new HashMap<>();
  private final boolean remarks;
  private final Runnable pulse;
  private int size;

  Script(boolean remarks, Runnable pulse) {
    this.remarks = remarks;
    this.pulse = pulse;
  }

  List<Item> items() {
    return sections.values().stream().flatMap(List::stream).toList();
  }

  /** A new identifier that recalls the hint. */
  String name(String hint) {
    String stem = stem(hint);
    while (true) {
      int use = uses.merge(stem, 1, Integer::sum);
      String name = use == 1 ? stem : stem + "_" + use;
      if (!Checker.isTaken(name) && (use == 1 || uses.putIfAbsent(name, 1) == null)) {
        return name;
      }
    }
  }

  private static String stem(String hint) {
    StringBuilder stem = new StringBuilder();
    for (int i = 0; i < hint.length() && stem.length() < LONGEST_NAME; i++) {
      char c = Character.toLowerCase(hint.charAt(i));
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
        stem.append(stem.isEmpty() && c <= '9' ? "n" : "").append(c);
      } else if (!stem.isEmpty()
          && stem.charAt(stem.length() - 1) != '_'
          && i < hint.length() - 1) {
        stem.append('_');
      }
    }
    return stem.isEmpty() ? "x" : stem.toString();
  }

  Index index(String stem, Expr set, int count) {
    Index index = new Index(name(stem), stem, set, count);
    indexes.put(index.name(), index);
    return index;
  }

  Index index(String stem, long count) {
    return index(stem, Zinc.range(1, count), Math.toIntExact(count));
  }

  /** The indexes that a formula depends on. */
  List<Index> indexesOf(Expr formula) {
    return Formulas.freeNames(formula).stream().map(indexes::get).filter(Objects::nonNull).toList();
  }

  /** Names a formula, as a function of its indexes, so that it is written and flattened once. */
  Expr define(String hint, String type, Expr formula, Span sql) {
    if (Formulas.isAtom(formula)) {
      return formula;
    }
    String name = name(hint);
    List<Index> parameters = indexesOf(formula);
    if (remarks && sql.isKnown()) {
      remark(Section.QUERIES, sql.text());
    }
    function(name, type, parameters, formula);
    return new Expr.Call(name, parameters.stream().map(Index::value).toList(), Zinc.NOWHERE);
  }

  Expr predicate(String hint, Expr formula, Span sql) {
    return define(hint, "bool", formula, sql);
  }

  Operand define(String hint, Operand operand, Span sql) {
    return operand.with(define(hint, operand.nullable() ? "intN" : "int", operand.expr(), sql));
  }

  void function(String name, String type, List<Index> parameters, Expr body) {
    function(name, type, parameters.stream().map(Index::name).toList(), Zinc.fixed("int"), body);
  }

  void function(
      String name, String type, List<String> parameters, TypeInst parameterType, Expr body) {
    List<Item.Variable> declared =
        parameters.stream().map(parameter -> declaration(parameterType, parameter)).toList();
    add(
        Section.QUERIES,
        new Item.Operation(
            name, Zinc.variable(type), declared, List.of(), Optional.of(body), Zinc.NOWHERE));
  }

  static Item.Variable declaration(TypeInst type, String name) {
    return new Item.Variable(type, name, List.of(), Optional.empty(), Zinc.NOWHERE);
  }

  void declare(Section section, TypeInst type, String name, Expr value) {
    add(section, new Item.Variable(type, name, List.of(), Optional.of(value), Zinc.NOWHERE));
  }

  /** Declares a Boolean that a search may assume, marked as a {@code goal} or a {@code bound}. */
  String literal(String hint, String annotation, Expr formula) {
    String name = name(hint);
    add(
        Section.GOALS,
        new Item.Variable(
            Zinc.variable("bool"),
            name,
            List.of(Zinc.name(annotation)),
            Optional.of(formula),
            Zinc.NOWHERE));
    return name;
  }

  void constrain(Section section, Expr condition) {
    if (!Zinc.isTrue(condition)) {
      add(section, new Item.Constraint(condition, Zinc.NOWHERE));
    }
  }

  void remark(Section section, String text) {
    if (remarks) {
      add(
          section,
          new Item.Comment(
              text.length() > LONGEST_REMARK ? text.substring(0, LONGEST_REMARK) + " ..." : text,
              Zinc.NOWHERE));
    }
  }

  void add(Section section, Item item) {
    pulse.run();
    if (++size > MOST_ITEMS) {
      throw new TooLargeException("more than " + MOST_ITEMS + " definitions");
    }
    sections.computeIfAbsent(section, key -> new ArrayList<>()).add(item);
  }
}
