package dev.gatesmith.agents.mapping.mutate;

import dev.gatesmith.agents.mapping.plan.Strategy;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** What a mutation may add to a cost, with VIEW and OPTION as in {@link OptionScope#fill}. */
final class CostTerms {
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

  private static final List<String> CUT_TERMS =
      List.of(
          "VIEW.areaFlow()",
          "VIEW.leafCount()",
          "singleFanoutLeaves(VIEW)",
          "VIEW.criticality() * VIEW.arrival()",
          "leadOfLeaves(VIEW) / 4");
  private static final List<String> MATCHED_CUT_TERMS =
      List.of(
          "VIEW.cellArea()",
          "VIEW.criticality() * VIEW.cellDelay()",
          "VIEW.cellArea() / Math.max(1, VIEW.leafCount())",
          "VIEW.cellDelay() * Math.log(1 + VIEW.fanouts())",
          "singleFanoutLeaves(VIEW)");

  /** These stand for the load that a cell puts on its leaves, and for its own weak drive. */
  private static final List<String> LOAD_TERMS =
      List.of(
          "VIEW.pinCount(OPTION)",
          "(VIEW.pinCount(OPTION) - VIEW.leafCount(OPTION))",
          "VIEW.pinCount(OPTION) * Math.log(1 + VIEW.expectedReferences(VIEW.phase()))",
          "loadOnLeaves(VIEW, OPTION)");

  // These cost a phase outside the cover, so that it suits the fanouts that it may get later.
  private static final List<String> CANDIDATE_UNUSED_PHASE_TERMS =
      List.of("Math.max(0.0, VIEW.arrival(OPTION) - VIEW.expectedDeadline())");
  private static final List<String> PLAN_UNUSED_PHASE_TERMS =
      List.of(
          "Math.max(0.0, Math.max(VIEW.arrival(OPTION, 0) - VIEW.expectedRequired(0),"
              + " VIEW.arrival(OPTION, 1) - VIEW.expectedRequired(1)))",
          "(VIEW.references(0) + VIEW.references(1) > 0"
              + " ? 0.0 : VIEW.area(OPTION, 0) + VIEW.area(OPTION, 1))");

  /** Conditions on the node and the round, on which a constant can be made to depend. */
  private static final List<String> CONDITIONS =
      List.of(
          "VIEW.isDelayRound()",
          "VIEW.isExactRound()",
          "VIEW.round() + 1 < VIEW.roundCount()",
          "VIEW.fanouts() > 1",
          "VIEW.references(0) + VIEW.references(1) > 0",
          "VIEW.references(0) + VIEW.references(1) > 1");

  private static final List<String> CUT_CONDITIONS =
      List.of("VIEW.fanouts() > 1", "VIEW.criticality() > 0.8", "VIEW.leafCount() > 3");

  /**
   * Helper methods that the terms call, by name; each is added to the operator when first needed.
   * {@code heat} is the annealing temperature, and {@code scatter} a pseudo-random number for each
   * option. Stored runs contain these names, so they must not change.
   */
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
              .formatted(RoundSchedules.CYCLE),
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
          }""",
          "loadOnLeaves",
          """
          private static double loadOnLeaves(Candidates candidates, int candidate) {
            double sum = 0;
            for (int leaf = 0; leaf < candidates.leafCount(candidate); leaf++) {
              sum += Math.min(8, candidates.leafFanouts(candidate, leaf)) / 8.0;
            }
            return sum;
          }""",
          "singleFanoutLeaves",
          """
          private static int singleFanoutLeaves(Cut cut) {
            int count = 0;
            for (int leaf = 0; leaf < cut.leafCount(); leaf++) {
              count += cut.leafFanouts(leaf) == 1 ? 1 : 0;
            }
            return count;
          }""",
          "leadOfLeaves",
          """
          private static double leadOfLeaves(Cut cut) {
            double sum = 0;
            for (int leaf = 0; leaf < cut.leafCount(); leaf++) {
              sum += cut.arrival() - cut.leafArrival(leaf);
            }
            return sum;
          }""");

  private CostTerms() {}

  /** A random area or timing term, biased towards the strategy's objective. */
  static String draw(OptionScope scope, Strategy strategy, SplittableRandom random) {
    if (scope.isCut()) {
      return scope.fill(pick(scope.type().equals("Cut") ? CUT_TERMS : MATCHED_CUT_TERMS, random));
    }
    double timeShare =
        switch (strategy) {
          case AREA_OPT -> 0.35;
          case DELAY_OPT -> 0.65;
          default -> 0.5;
        };
    List<String> times = scope.isPlans() ? PLAN_TIMES : CANDIDATE_TIMES;
    List<String> areas = scope.isPlans() ? PLAN_AREAS : CANDIDATE_AREAS;
    return scope.fill(pick(random.nextDouble() < timeShare ? times : areas, random));
  }

  /**
   * A term that guides the search but vanishes from the final cost: it is either multiplied by the
   * annealing temperature or confined to phases outside the cover. A permanent weight would overfit
   * the training circuits.
   */
  static String annealed(OptionScope scope, Strategy strategy, SplittableRandom random) {
    return random.nextInt(4) == 0
        ? scope.fill(
            pick(scope.isPlans() ? PLAN_UNUSED_PHASE_TERMS : CANDIDATE_UNUSED_PHASE_TERMS, random))
        : scope.fill("heat(VIEW) * ") + draw(scope, strategy, random);
  }

  /**
   * A term that stays in the final cost. Before sizing, the least area and delay of the cover are
   * not the aim, and one exact-area round leaves nothing to anneal.
   */
  static String permanent(OptionScope scope, Strategy strategy, SplittableRandom random) {
    return !scope.isCut() && !scope.isPlans() && random.nextInt(3) == 0
        ? scope.fill(pick(LOAD_TERMS, random))
        : draw(scope, strategy, random);
  }

  static String noise(OptionScope scope) {
    return scope.fill("heat(VIEW) * scatter(VIEW.noise(), OPTION)");
  }

  static String condition(OptionScope scope, SplittableRandom random) {
    return scope.fill(pick(scope.isCut() ? CUT_CONDITIONS : CONDITIONS, random));
  }

  static <T> T pick(List<T> options, SplittableRandom random) {
    return options.get(random.nextInt(options.size()));
  }
}
