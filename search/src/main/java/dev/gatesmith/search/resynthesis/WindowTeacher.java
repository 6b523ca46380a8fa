package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.CostSearch;
import dev.gatesmith.search.generate.Generator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Labels a window for training, by letting every engine try it. Thread-safe.
 *
 * @param policy a model that joins in with tree search on the mapped area, for self-improvement
 */
public record WindowTeacher(
    WindowPricer pricer, WindowDescriber describer, @Nullable Policy policy) {
  /** A structure, and the gates that it maps to. */
  public record Priced(Aig structure, MappedWindow gates) {}

  /**
   * What the engines made of a window.
   *
   * @param structures those that meet the border, from the least area up. Among equals the window's
   *     own comes first and then the model's, which is the easiest to learn.
   * @param smallest the smallest gates found, which annealing may have made without a cover
   */
  public record Findings(List<Priced> structures, MappedWindow smallest) {}

  private static final List<WindowProposer> PROPOSERS =
      List.of(WindowMoves.WALKS, WindowMoves.WALKS, WindowMoves.DECOMPOSITIONS);

  private static final int PLAYOUTS = 8;

  /** In unit areas: what tree search is charged for a structure that is late. */
  private static final double LATENESS_PENALTY = 2;

  public Findings label(MappedWindow window, long seed) {
    Aig logic = window.logic();
    var known = new HashMap<Aig, MappedWindow>();
    var found = new ArrayList<Priced>();
    price(logic, window, known, found);
    if (policy != null && WindowDescriber.suits(logic, policy)) {
      CostSearch.run(
          policy,
          describer.source(window, logic, policy.tokenizer()),
          new Generator.Options(PLAYOUTS, seed),
          structure -> {
            MappedWindow gates = price(structure, window, known, found);
            return gates.area() / describer.unitArea()
                + (gates.meetsBorder() ? 0 : LATENESS_PENALTY);
          });
    }
    var problem = new WindowProposer.Problem(logic, window, pricer);
    for (int i = 0; i < PROPOSERS.size(); i++) {
      long ownSeed = TruthTables.mix(seed, i);
      for (Aig structure :
          PROPOSERS.get(i).propose(problem, ownSeed, Budget.unlimited()).structures()) {
        price(structure, window, known, found);
      }
    }
    MappedWindow annealed =
        pricer
            .smallWindowSolver()
            .map(solver -> solver.solve(window, seed, Budget.unlimited()).window())
            .orElse(window);
    price(annealed.logic(), window, known, found);
    found.removeIf(each -> !each.gates().meetsBorder());
    // As floats, so that sums of the same areas in another order are equal.
    found.sort(Comparator.comparingDouble(each -> (float) each.gates().area()));
    boolean isCoverSmallest = !found.isEmpty() && found.get(0).gates().area() < annealed.area();
    return new Findings(found, isCoverSmallest ? found.get(0).gates() : annealed);
  }

  private MappedWindow price(
      Aig structure, MappedWindow window, Map<Aig, MappedWindow> known, List<Priced> found) {
    MappedWindow gates = known.get(structure);
    if (gates == null) {
      gates = pricer.map(structure, window.border());
      known.put(structure, gates);
      found.add(new Priced(structure, gates));
    }
    return gates;
  }
}
