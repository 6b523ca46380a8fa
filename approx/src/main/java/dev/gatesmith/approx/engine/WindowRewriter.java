package dev.gatesmith.approx.engine;

import dev.gatesmith.approx.estimation.ErrorSensitivity;
import dev.gatesmith.approx.network.LocalChange;
import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.network.TargetNode;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.Generated;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Has the transformer resynthesize a window rooted at the target. Each minterm of the window's
 * leaves is weighted by the penalty that a wrong value there causes at the circuit's outputs. The
 * token mask keeps the total within the gates that could be saved.
 */
public final class WindowRewriter {
  private static final int MAX_LEAVES = 8;
  private static final int SMALLEST_MFFC = 2;
  private static final int PLAYOUTS = 8;

  /** The budget in whole units. Masking takes longer with each bit of the weights. */
  private static final int BUDGET_UNITS = 63;

  private static final int STEPS_PER_ENCODING = 10;
  private static final int WORK_PER_STEP = 10_000;
  private static final int PARAMETERS_PER_WORK = 10;

  private final Network network;
  private final TargetNode target;
  private final ErrorSensitivity sensitivity;
  private final LocalChange change;
  private final SplittableRandom random;
  private final Policy policy;
  private final Budget budget;
  private final List<Integer> leaves = new ArrayList<>();
  private final List<Integer> gates = new ArrayList<>();

  public WindowRewriter(StepContext context, Policy policy, Budget budget) {
    network = context.network();
    target = network.target;
    sensitivity = context.sensitivity();
    change = context.change();
    random = context.random();
    this.policy = policy;
    this.budget = budget;
  }

  /** Puts the model's circuit into the change, if it is smaller than the window. */
  public boolean propose() {
    if (target.mffc.size() < SMALLEST_MFFC) {
      return false;
    }
    cutWindow();
    var builder = new AigBuilder(leaves.size());
    Map<Integer, Integer> literals = copyWindow(builder);
    builder.addOutput(copyOf(Literal.of(target.node), literals));
    Aig window = builder.build();
    if (window.gateCount() < SMALLEST_MFFC || !SourceCircuit.fits(window, policy.tokenizer())) {
      return false;
    }
    long removable = gates.stream().filter(gate -> target.kept[gate] > 0).count();
    double spendable = 1 + random.nextDouble() * (removable - 1);
    Goal goal = Goal.within(Specification.exact(window), weighPatterns(spendable));
    Generated generated =
        new Generator(policy, new Generator.Options(PLAYOUTS, random.nextLong()))
            .generateWithin(List.of(goal), Workers.SINGLE, budget)
            .get(0);
    long workPerStep = WORK_PER_STEP + policy.parameterCount() / PARAMETERS_PER_WORK;
    network.work += workPerStep * (generated.decodedSteps() + STEPS_PER_ENCODING);
    if (generated.graph().gateCount() >= window.gateCount()) {
      return false;
    }
    write(generated.graph());
    return true;
  }

  /**
   * Grows the window from the target through its MFFC, and through other gates that add no leaf.
   */
  private void cutWindow() {
    int maxLeaves = Math.min(MAX_LEAVES, policy.tokenizer().maxInputs());
    gates.clear();
    leaves.clear();
    leaves.add(target.node);
    while (gates.size() < LocalChange.MAX_GATES) {
      List<Integer> open =
          leaves.stream()
              .filter(network.wiring::isGate)
              .filter(leaf -> target.kept[leaf] > 0 || newFanins(leaf).size() <= 1)
              .filter(leaf -> leaves.size() - 1 + newFanins(leaf).size() <= maxLeaves)
              .toList();
      if (open.isEmpty()) {
        break;
      }
      Integer gate = open.get(random.nextInt(open.size()));
      leaves.addAll(newFanins(gate));
      leaves.remove(gate);
      gates.add(gate);
    }
    gates.sort(Comparator.comparingInt(gate -> network.wiring.levels[gate]));
  }

  private List<Integer> newFanins(int gate) {
    return Stream.of(network.wiring.fanins0[gate], network.wiring.fanins1[gate])
        .map(Literal::node)
        .filter(node -> !leaves.contains(node) && !gates.contains(node))
        .toList();
  }

  /** Returns the literal that each of the window's nodes became. */
  private Map<Integer, Integer> copyWindow(AigBuilder builder) {
    var literals = new HashMap<Integer, Integer>();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      literals.put(leaves.get(leaf), builder.input(leaf));
    }
    for (int gate : gates) {
      int a = copyOf(network.wiring.fanins0[gate], literals);
      literals.put(gate, builder.and(a, copyOf(network.wiring.fanins1[gate], literals)));
    }
    return literals;
  }

  private static int copyOf(int literal, Map<Integer, Integer> literals) {
    int copy = Objects.requireNonNull(literals.get(Literal.node(literal)));
    return Literal.negateIf(copy, Literal.isNegated(literal));
  }

  /** A pattern that never occurs, or where a wrong value does no harm on the whole, weighs 0. */
  private ErrorBudget weighPatterns(double spendable) {
    double[] penalties = new double[1 << leaves.size()];
    for (int word = 0; word < sensitivity.words; word++) {
      long felt =
          sensitivity.worsened[word] | sensitivity.improved[word] | sensitivity.forbidden[word];
      for (; felt != 0; felt &= felt - 1) {
        int bit = Long.numberOfTrailingZeros(felt);
        int minterm = 0;
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
          long values = network.values(Literal.of(leaves.get(leaf)))[sensitivity.firstWord + word];
          minterm |= (int) (values >>> bit & 1) << leaf;
        }
        penalties[minterm] += sensitivity.penalty(word, 1L << bit);
        network.work += 2L * leaves.size();
      }
    }
    long[] weights = new long[penalties.length];
    for (int minterm = 0; minterm < weights.length; minterm++) {
      double units = Math.ceil(BUDGET_UNITS * penalties[minterm] / spendable);
      weights[minterm] = (long) Math.max(0, Math.min(BUDGET_UNITS + 1, units));
    }
    return ErrorBudget.weighted(weights, BUDGET_UNITS);
  }

  private void write(Aig graph) {
    change.start(Engine.TRANSFORMER);
    int[] literals = new int[graph.nodeCount()];
    for (int node = 1; node < literals.length; node++) {
      literals[node] =
          graph.isGate(node)
              ? and(
                  Literal.translate(graph.fanin0(node), literals),
                  Literal.translate(graph.fanin1(node), literals))
              : Literal.of(leaves.get(node - 1));
    }
    change.result = Literal.translate(graph.output(0), literals);
  }

  /** A window gate with fanouts outside stays anyway, so it is reused rather than copied. */
  private int and(int a, int b) {
    for (int gate : gates) {
      int first = network.wiring.fanins0[gate];
      int second = network.wiring.fanins1[gate];
      if ((first == a && second == b) || (first == b && second == a)) {
        return Literal.of(gate);
      }
    }
    return change.and(a, b);
  }
}
