package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.window.DontCares;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.Window;
import dev.gatesmith.circuit.window.WindowCutter;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.rewire.RewiringWalk;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The samplers of unlabelled circuits: random ones, and windows of designs or of generated
 * datapaths.
 */
final class CircuitSamplers {
  /** CircuitSamplers about {@link #BATCH} circuits, on whichever machine it is sent to. */
  interface Kind extends Serializable {
    List<Specification> sample(SplittableRandom random);
  }

  static final int BATCH = 32;

  /** Most circuits have the papers' shape, and the rest vary around it. */
  private static final int USUAL_INPUTS = 8;

  private static final int USUAL_OUTPUTS = 2;
  private static final int MIN_WINDOW_GATES = 9;
  private static final int MAX_WINDOW_GATES = 40;

  private CircuitSamplers() {}

  static Kind randomCircuits() {
    return random -> {
      var circuits = new ArrayList<Specification>();
      for (int i = 0; i < BATCH; i++) {
        boolean usual = random.nextInt(4) > 0;
        int inputs = usual ? USUAL_INPUTS : random.nextInt(5, 10);
        int outputs = usual ? USUAL_OUTPUTS : random.nextInt(inputs > 7 ? 2 : 1, 5);
        var drawn = Specification.exact(RandomCircuits.draw(inputs, outputs, random));
        circuits.add(random.nextInt(5) == 0 ? withoutEasyGains(drawn, random) : drawn);
      }
      return circuits;
    };
  }

  /** Each design as it is given and after the fast passes, for {@link #windowsOf}. */
  static Tasks.Shared<List<Fanouts>> forms(List<Aig> designs, Tasks tasks, Budget budget) {
    var forms = new ArrayList<>(designs);
    forms.addAll(tasks.map(designs, budget, (design, time) -> Recipes.fast().apply(design, time)));
    return tasks.share(forms, graphs -> graphs.stream().map(Fanouts::new).toList());
  }

  static Kind windowsOf(Tasks.Shared<List<Fanouts>> forms) {
    return random -> windows(forms.get().get(random.nextInt(forms.get().size())), random);
  }

  static Kind arithmeticWindows() {
    return random -> {
      Aig graph = ArithmeticCircuits.draw(random);
      Aig form = Recipes.round(random.nextLong(), true).apply(graph, Budget.unlimited());
      return windows(new Fanouts(form), random);
    };
  }

  private static List<Specification> windows(Fanouts fanouts, SplittableRandom random) {
    var windows = new ArrayList<Specification>();
    while (windows.size() < BATCH) {
      boolean usual = random.nextBoolean();
      var limits =
          new WindowCutter.Limits(
              usual ? USUAL_INPUTS : random.nextInt(6, 11),
              usual ? USUAL_OUTPUTS : random.nextInt(1, 5),
              MIN_WINDOW_GATES,
              MAX_WINDOW_GATES);
      List<Window> cut = new WindowCutter(fanouts, random).cut(limits, BATCH / 2);
      if (cut.isEmpty()) {
        break;
      }
      for (Window window : cut) {
        windows.add(
            random.nextInt(3) == 0
                ? DontCares.of(fanouts, window)
                : Specification.exact(window.logic()));
      }
    }
    return windows;
  }

  /**
   * Applies a very short rewiring walk, so that the remaining gains resemble those in optimized
   * circuits.
   */
  private static Specification withoutEasyGains(Specification drawn, SplittableRandom random) {
    var options = new RewiringWalk.Options(3L * drawn.graph().gateCount(), random.nextLong(), true);
    return drawn.withGraph(RewiringWalk.shrink(drawn, options, Budget.unlimited()));
  }
}
