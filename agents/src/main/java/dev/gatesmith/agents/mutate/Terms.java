package dev.gatesmith.agents.mutate;

import dev.gatesmith.agents.plan.Strategy;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** What a mutation may add to a cost, with VIEW and OPTION as in {@link Scope#fill}. */
final class Terms {
  private static final List<String> CANDIDATE_AREAS =
      List.of(
          "VIEW.cellArea(OPTION)",
          "VIEW.areaFlow(OPTION)",
          "VIEW.leafCount(OPTION)",
          "(OPTION == VIEW.current() ? 1 : 0)",
          "scatter(VIEW.noise(), OPTION)",
          "unusedLeaves(VIEW, OPTION)",
          "sharedLeafArea(VIEW, OPTION)");
  private static final List<String> CANDIDATE_TIMES =
      List.of(
          "VIEW.arrival(OPTION)",
          "Math.max(0.0, VIEW.arrival(OPTION) + 1.0 - VIEW.expectedDeadline())");
  private static final List<String> PLAN_AREAS =
      List.of(
          "VIEW.areaOfBoth(OPTION)",
          "(VIEW.area(OPTION, 0) + VIEW.area(OPTION, 1))",
          "Math.min(VIEW.area(OPTION, 0), VIEW.area(OPTION, 1))",
          "scatter(VIEW.noise(), OPTION)",
          "(OPTION == Plans.SEPARATE ? 1 : 0)",
          "(OPTION == VIEW.current() ? 1 : 0)");
  private static final List<String> PLAN_TIMES =
      List.of(
          "(VIEW.arrival(OPTION, 0) + VIEW.arrival(OPTION, 1))",
          "Math.max(VIEW.arrival(OPTION, 0), VIEW.arrival(OPTION, 1))");

  /* These ready a phase for readers that it may get, and are zero for those that the cover uses. */
  private static final List<String> CANDIDATE_OUTLOOKS =
      List.of("Math.max(0.0, VIEW.arrival(OPTION) - VIEW.expectedDeadline())");
  private static final List<String> PLAN_OUTLOOKS =
      List.of(
          "Math.max(0.0, Math.max(VIEW.arrival(OPTION, 0) - VIEW.expectedRequired(0),"
              + " VIEW.arrival(OPTION, 1) - VIEW.expectedRequired(1)))",
          "(VIEW.references(0) + VIEW.references(1) > 0"
              + " ? 0.0 : VIEW.area(OPTION, 0) + VIEW.area(OPTION, 1))");

  /** Facts about the node and the round, under which a number may differ. */
  private static final List<String> CONDITIONS =
      List.of(
          "VIEW.isDelayRound()",
          "VIEW.isExactRound()",
          "VIEW.round() + 1 < VIEW.roundCount()",
          "VIEW.fanouts() > 1",
          "VIEW.references(0) + VIEW.references(1) > 0",
          "VIEW.references(0) + VIEW.references(1) > 1");

  /** Methods that terms call, by name. One is added to the class when first needed. */
  static final Map<String, String> METHODS =
      Map.of(
          "heat",
          """
          private static double heat(NodeState state) {
            if (state.isExactRound()) {
              return (state.roundCount() - 1 - state.round()) %% %s;
            }
            return state.isDelayRound() ? 0.0 : 1.0 / (1 + state.round());
          }"""
              .formatted(Schedules.CYCLE),
          "scatter",
          """
          private static double scatter(double noise, int option) {
            double mixed = noise * (61.7 + 37.3 * option);
            return mixed - Math.floor(mixed);
          }""",
          "unusedLeaves",
          """
          private static int unusedLeaves(Candidates candidates, int candidate) {
            int count = 0;
            for (int leaf = 0; leaf < candidates.leafCount(candidate); leaf++) {
              count += candidates.leafReferences(candidate, leaf) == 0 ? 1 : 0;
            }
            return count;
          }""",
          "sharedLeafArea",
          """
          private static double sharedLeafArea(Candidates candidates, int candidate) {
            double sum = 0;
            for (int leaf = 0; leaf < candidates.leafCount(candidate); leaf++) {
              int readers = 1 + candidates.leafReferences(candidate, leaf);
              sum += candidates.leafCellArea(candidate, leaf) / readers;
            }
            return sum;
          }""");

  private Terms() {}

  /** More often than not, a term of the kind that the strategy aims at. */
  static String draw(Scope scope, Strategy strategy, SplittableRandom random) {
    double timeShare =
        switch (strategy) {
          case AREA_OPT -> 0.35;
          case DELAY_OPT -> 0.65;
          default -> 0.5;
        };
    List<String> times = scope.weighsPlans() ? PLAN_TIMES : CANDIDATE_TIMES;
    List<String> areas = scope.weighsPlans() ? PLAN_AREAS : CANDIDATE_AREAS;
    return scope.fill(pick(random.nextDouble() < timeShare ? times : areas, random));
  }

  /**
   * A term that steers the search but not its end. It dies down in every cycle of rounds, or a
   * price that suits the training circuits would be paid on all others too.
   */
  static String steering(Scope scope, Strategy strategy, SplittableRandom random) {
    return random.nextInt(4) == 0
        ? scope.fill(pick(scope.weighsPlans() ? PLAN_OUTLOOKS : CANDIDATE_OUTLOOKS, random))
        : scope.fill("heat(VIEW) * ") + draw(scope, strategy, random);
  }

  static String noise(Scope scope) {
    return scope.fill("heat(VIEW) * scatter(VIEW.noise(), OPTION)");
  }

  static String condition(Scope scope, SplittableRandom random) {
    return scope.fill(pick(CONDITIONS, random));
  }

  static <T> T pick(List<T> options, SplittableRandom random) {
    return options.get(random.nextInt(options.size()));
  }
}
