package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.search.optimize.Move.Outcome;
import dev.gatesmith.search.optimize.WindowMove.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Caches the smaller circuits found for window functions, since regular circuits repeat them. */
final class SolutionCache {
  private static final int CAPACITY = 50_000;

  private final Map<Long, Aig> solutions = new HashMap<>();

  /**
   * Uses a cached circuit where it is smaller and valid for the problem, and passes the other
   * problems to a solver.
   */
  List<Outcome> solve(List<Problem> problems, Function<List<Problem>, List<Outcome>> solver) {
    var recalled = new ArrayList<@Nullable Aig>();
    var rest = new ArrayList<Problem>();
    for (Problem problem : problems) {
      Specification specification = problem.specification();
      Aig known = solutions.get(specification.fingerprint());
      boolean helps =
          known != null
              && shrinks(known, specification)
              && problem.permits(known)
              && specification.accepts(known);
      recalled.add(helps ? known : null);
      if (!helps) {
        rest.add(problem);
      }
    }
    Iterator<Outcome> fresh = solver.apply(rest).iterator();
    var outcomes = new ArrayList<Outcome>();
    for (int i = 0; i < problems.size(); i++) {
      Aig known = recalled.get(i);
      outcomes.add(known != null ? new Outcome(known, 0) : fresh.next());
      remember(problems.get(i).specification(), outcomes.get(i).graph());
    }
    return outcomes;
  }

  private void remember(Specification specification, Aig solution) {
    if (shrinks(solution, specification)) {
      if (solutions.size() == CAPACITY) {
        solutions.clear();
      }
      solutions.put(specification.fingerprint(), solution);
    }
  }

  private static boolean shrinks(Aig solution, Specification specification) {
    return solution.gateCount() < specification.graph().gateCount();
  }
}
