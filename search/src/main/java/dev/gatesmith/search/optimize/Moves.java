package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.loop.Bandit;
import dev.gatesmith.search.optimize.WindowSource.Blocks;
import dev.gatesmith.search.optimize.WindowSource.Grown;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The moves of each stage, with their window sizes and their effort for each window. */
public final class Moves {
  private static final Limits SMALL_WINDOWS = new Limits(8, 16, 4, 40);
  private static final Limits LARGE_WINDOWS = new Limits(12, 64, 8, 160);

  /** The shape that the model was trained on. */
  public static final Limits MODEL_WINDOWS = new Limits(8, 3, 5, 32);

  private static final int MAX_WINDOWS = 128;
  private static final int MAX_MODEL_WINDOWS = 16;
  private static final int BLOCK_STEPS_PER_GATE = 10;
  private static final int WHOLE_CIRCUIT_TRIES = 2;
  private static final int PLAYOUTS = 8;

  /** Of the best move's work. */
  private static final double LEAST_SHARE = 0.01;

  private static final double HALF_LIFE = 400 * Work.MILLISECOND;

  /** A move's rate over the whole search counts as much as this much recent work. */
  private static final double LONG_RUN_WEIGHT = 100 * Work.MILLISECOND;

  /**
   * An optimistic prior on the gates saved, so that one unlucky result does not starve a move. The
   * model has none, since it seldom saves a gate that the other engines have left.
   */
  private static final double PRIOR_GATES = 0.5;

  private Moves() {}

  static Bandit scheduler(List<Move> moves, Aig graph) {
    Bandit.Prior longRunRate =
        (move, gates, work) -> {
          double prior = moves.get(move).engine() == OptimizerEngine.TRANSFORMER ? 0 : PRIOR_GATES;
          return LONG_RUN_WEIGHT * (prior + gates) / work;
        };
    var settings = new Bandit.Settings(LEAST_SHARE, HALF_LIFE, longRunRate, LONG_RUN_WEIGHT);
    var bandit = new Bandit(settings, moves.size());
    for (int move = 0; move < moves.size(); move++) {
      bandit.postpone(move, moves.get(move).firstTurn(graph));
    }
    return bandit;
  }

  static Move fastRewiring(Workers workers) {
    return new WindowMove(
        new RewireSolver(20, false, workers), new Grown(SMALL_WINDOWS, 256), workers);
  }

  static Move blockRewiring(Blocks blocks, Workers workers) {
    return new WindowMove(new RewireSolver(BLOCK_STEPS_PER_GATE, true, workers), blocks, workers);
  }

  /** In the order in which they are first tried. */
  static List<Move> forRounds(Aig graph, Optimizer.Options options) {
    Workers workers = options.workers();
    var moves = new ArrayList<Move>();
    if (Blocks.existIn(graph)) {
      if (options.uses(OptimizerEngine.REWIRE)) {
        moves.add(blockRewiring(Blocks.inTurn(), workers));
      }
      if (options.uses(OptimizerEngine.PASSES)) {
        moves.add(new WindowMove(new DecompositionSolver(workers), Blocks.inTurn(), workers));
      }
    }
    moves.addAll(forDepthReduction(graph, options));
    if (options.uses(OptimizerEngine.PASSES) && RecombiningMove.suits(graph)) {
      moves.add(RecombiningMove.perturbing(workers));
      moves.add(RecombiningMove.annealing(workers));
    }
    return moves;
  }

  /** The short moves, which perturb the graph between two balancings. */
  static List<Move> forDepthReduction(Aig graph, Optimizer.Options options) {
    Workers workers = options.workers();
    var moves = new ArrayList<>(basic(graph, options, workers, WHOLE_CIRCUIT_TRIES));
    if (options.uses(OptimizerEngine.TRANSFORMER)) {
      moves.add(transformer(Objects.requireNonNull(options.policy(), "policy"), workers));
    }
    return moves;
  }

  /**
   * On one thread and without the model, whose first move would use most of a round of successive
   * halving.
   */
  static List<Move> forHalvingRound(Aig graph, Optimizer.Options options) {
    return basic(graph, options, Workers.SINGLE, 1);
  }

  static List<Move> forDepthRecovery(List<Move> usual, Optimizer.Options options) {
    var moves = new ArrayList<>(usual);
    if (options.uses(OptimizerEngine.PASSES)) {
      moves.add(0, new DepthRecoveryMove(options.workers()));
    }
    return moves;
  }

  private static List<Move> basic(
      Aig graph, Optimizer.Options options, Workers workers, int tries) {
    var moves = new ArrayList<Move>();
    if (options.uses(OptimizerEngine.REWIRE)) {
      moves.add(rewiring(SMALL_WINDOWS, 50, workers));
      moves.add(rewiring(LARGE_WINDOWS, 50, workers));
      if (WholeCircuitMove.suits(graph)) {
        moves.add(new WholeCircuitMove(new RewireSolver(200, true, workers), tries));
      }
    }
    if (options.uses(OptimizerEngine.PASSES)) {
      moves.add(new PassMove(workers));
    }
    return moves;
  }

  private static Move rewiring(Limits limits, int stepsPerGate, Workers workers) {
    var solver = new RewireSolver(stepsPerGate, true, workers);
    return new WindowMove(solver, new Grown(limits, MAX_WINDOWS), workers);
  }

  private static Move transformer(Policy policy, Workers workers) {
    int inputs = Math.min(MODEL_WINDOWS.maxInputs(), policy.tokenizer().maxInputs());
    var limits =
        new Limits(
            inputs, MODEL_WINDOWS.maxOutputs(), MODEL_WINDOWS.minGates(), MODEL_WINDOWS.maxGates());
    var solver = new TransformerSolver(policy, PLAYOUTS, workers);
    return new WindowMove(solver, new Grown(limits, MAX_MODEL_WINDOWS), workers);
  }
}
