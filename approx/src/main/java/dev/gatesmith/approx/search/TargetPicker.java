package dev.gatesmith.approx.search;

import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.network.TargetNode;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Draws the signal that a step tries to replace. */
final class TargetPicker {
  /** Among all signals, one step in this many is at an input or an output. */
  private static final int STEPS_PER_PORT = 12;

  private final Plan plan;
  private final Network network;
  private final SplittableRandom random;
  private final BitSet frozen;
  private final int[] freeOutputs;

  /** Takes the graph that the network was made from. */
  TargetPicker(Aig graph, Plan plan, Network network, SplittableRandom random) {
    this.plan = plan;
    this.network = network;
    this.random = random;
    freeOutputs =
        plan.requirements.layout().words().stream()
            .flatMap(word -> word.outputs().stream())
            .mapToInt(Integer::intValue)
            .toArray();
    frozen = plan.requirements.frozenNodes(graph);
  }

  /** Sets the network's target. False if the signal drawn is unused or may not change. */
  boolean pick(Scope scope) {
    Wiring wiring = network.wiring;
    int ports = wiring.inputCount + freeOutputs.length;
    boolean takesGates = scope == Scope.ALL || scope == Scope.HARMLESS;
    if (takesGates && wiring.gateCount > 0 && random.nextInt(STEPS_PER_PORT) != 0) {
      return select(wiring.order[random.nextInt(wiring.gateCount)]);
    }
    int port = random.nextInt(scope == Scope.OUTPUTS ? wiring.inputCount : 0, ports);
    if (port < wiring.inputCount) {
      return select(port + 1);
    }
    int output = freeOutputs[port - wiring.inputCount];
    network.target.set(
        wiring, Literal.node(wiring.outputs[output]), output, plan.requirements.maxDepth());
    return true;
  }

  private boolean select(int node) {
    if (frozen.get(node) || network.wiring.references[node] == 0) {
      return false;
    }
    network.target.set(network.wiring, node, TargetNode.NO_OUTPUT, plan.requirements.maxDepth());
    return true;
  }
}
