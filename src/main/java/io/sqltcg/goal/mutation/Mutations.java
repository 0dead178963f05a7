package io.sqltcg.goal.mutation;

import io.sqltcg.goal.Objective;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.OperatorSite;
import io.sqltcg.goal.site.Site;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import java.util.List;

/** Derives a view's mutants: copies of its plan with one ordinary mistake each. */
public final class Mutations {
  private static final List<Mutation> ALL =
      List.of(
          new DroppedCondition(),
          new NegatedCondition(),
          new WrongComparator(),
          new WrongConnective(),
          new MisplacedParentheses(),
          new OpenRange(),
          new OffByOne(),
          new WrongWildcard(),
          new DayForMoment(),
          new WrongArithmetic(),
          new WrongDivision(),
          new WrongRounding(),
          new DroppedCoalesce(),
          new DroppedNullIf(),
          new SwappedBranches(),
          new WrongAntiJoin(),
          new EqualsForIn(),
          new JoinForExists(),
          new WrongJoinKind(),
          new MovedCondition(),
          new WrongDistinct(),
          new WrongAggregate(),
          new DroppedGroupingColumn(),
          new WrongSetOperation(),
          new WrongWindow(),
          new WrongLimit(),
          new NeighbouringColumn());

  private Mutations() {}

  /**
   * The mutants at one node of a view.
   *
   * @param shown the columns in which a mutant's result must differ
   */
  public static List<Objective> at(Site site, Plan view, List<Field> shown) {
    Mutants mutants = new Mutants(view, shown);
    for (Mutation mutation : ALL) {
      if (site instanceof OperatorSite operator) {
        mutation.mutate(operator, mutants);
      } else if (site instanceof ExpressionSite expression && !expression.isImplicit()) {
        mutation.mutate(expression, mutants);
      }
    }
    return mutants.found();
  }
}
