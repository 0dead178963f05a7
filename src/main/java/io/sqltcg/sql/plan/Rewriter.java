package io.sqltcg.sql.plan;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * Rewrites a plan from the leaves up, through subqueries and definitions. Whatever does not change
 * stays the same object, and whatever was shared stays shared.
 */
public final class Rewriter {
  private final Map<Plan, Plan> plans = new IdentityHashMap<>();
  private final Map<Definition, Definition> definitions = new HashMap<>();
  private final BinaryOperator<Plan> onPlan;
  private final BinaryOperator<Scalar> onScalar;

  /** Each function takes a node as it was and the node with its parts rewritten. */
  public Rewriter(BinaryOperator<Plan> onPlan, BinaryOperator<Scalar> onScalar) {
    this.onPlan = onPlan;
    this.onScalar = onScalar;
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  public static Plan replace(Plan root, Plan node, Plan replacement) {
    return new Rewriter((was, now) -> was == node ? replacement : now, (was, now) -> now)
        .rewrite(root);
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  public static Plan replace(Plan root, Scalar node, Scalar replacement) {
    return new Rewriter((was, now) -> now, (was, now) -> was == node ? replacement : now)
        .rewrite(root);
  }

  public Plan rewrite(Plan plan) {
    Plan done = plans.get(plan);
    if (done == null) {
      Plan rebuilt =
          plan instanceof Plan.Reference reference
              ? retarget(reference)
              : Trees.map(plan, this::rewrite, this::rewrite);
      done = onPlan.apply(plan, rebuilt);
      plans.put(plan, done);
    }
    return done;
  }

  public Scalar rewrite(Scalar scalar) {
    return onScalar.apply(scalar, Trees.map(scalar, this::rewrite, this::rewrite));
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private Plan retarget(Plan.Reference reference) {
    Plan body = rewrite(reference.target().plan());
    if (body == reference.target().plan()) {
      return reference;
    }
    Definition target =
        definitions.computeIfAbsent(reference.target(), was -> new Definition(was.name(), body));
    return new Plan.Reference(target, reference.alias(), reference.fields(), reference.span());
  }
}
