package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.model.inference.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The engines' settings: how large their windows are, and how long they spend on each. */
final class Tactics {
  private static final Limits SMALL_WINDOWS = new Limits(8, 16, 4, 40);
  private static final Limits LARGE_WINDOWS = new Limits(12, 64, 8, 160);

  /** The shape that the model was trained on. */
  static final Limits MODEL_WINDOWS = new Limits(8, 3, 5, 32);

  private static final int MAX_WINDOWS = 128;
  private static final int WHOLE_CIRCUIT_TRIES = 2;
  private static final int PLAYOUTS = 8;

  private Tactics() {}

  static Tactic fastRewiring(Workers workers) {
    return new WindowTactic(new RewireSolver(20, false, workers), SMALL_WINDOWS, 256, workers);
  }

  /** In the order of their first turns. */
  static List<Tactic> forRounds(Aig graph, Optimizer.Options options) {
    return all(graph, options, options.workers(), WHOLE_CIRCUIT_TRIES);
  }

  /** For one thread. A heat is so short that the model's first turn would take much of it. */
  static List<Tactic> forHeat(Aig graph, Optimizer.Options options) {
    return all(graph, options, Workers.SINGLE, 1).stream()
        .filter(tactic -> tactic.engine() != Engine.TRANSFORMER)
        .toList();
  }

  static List<Tactic> forShortening(List<Tactic> usual, Optimizer.Options options) {
    var tactics = new ArrayList<>(usual);
    if (options.uses(Engine.PASSES)) {
      tactics.add(0, new ShorteningTactic(options.workers()));
    }
    return tactics;
  }

  private static List<Tactic> all(
      Aig graph, Optimizer.Options options, Workers workers, int tries) {
    var tactics = new ArrayList<Tactic>();
    if (options.uses(Engine.REWIRE)) {
      tactics.add(rewiring(SMALL_WINDOWS, 50, workers));
      tactics.add(rewiring(LARGE_WINDOWS, 50, workers));
      if (WholeCircuitTactic.suits(graph)) {
        tactics.add(new WholeCircuitTactic(new RewireSolver(200, true, workers), tries));
      }
    }
    if (options.uses(Engine.PASSES)) {
      tactics.add(new PassTactic(workers));
    }
    if (options.uses(Engine.TRANSFORMER)) {
      tactics.add(transformer(Objects.requireNonNull(options.policy(), "policy"), workers));
    }
    return tactics;
  }

  private static Tactic rewiring(Limits limits, int stepsPerGate, Workers workers) {
    var solver = new RewireSolver(stepsPerGate, true, workers);
    return new WindowTactic(solver, limits, MAX_WINDOWS, workers);
  }

  private static Tactic transformer(Policy policy, Workers workers) {
    int inputs = Math.min(MODEL_WINDOWS.maxInputs(), policy.tokenizer().maxInputs());
    var limits =
        new Limits(
            inputs, MODEL_WINDOWS.maxOutputs(), MODEL_WINDOWS.minGates(), MODEL_WINDOWS.maxGates());
    var solver = new TransformerSolver(policy, PLAYOUTS, workers);
    return new WindowTactic(solver, limits, MAX_WINDOWS, workers);
  }
}
