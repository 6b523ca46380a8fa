package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.bdd.Bdd;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.Optional;

/**
 * Proves two literals equal by building the BDDs of their whole cones, with the control inputs on
 * top. It is meant for the read port of a memory: there the solver propagates through the whole
 * multiplexer once for each address, while the BDD has about two nodes a word.
 */
final class BddProver {
  /** BDD operations recurse once for each variable, and must fit an ordinary thread's stack. */
  private static final int MAX_INPUTS = 3000;

  private static final int MAX_GATES = 1 << 15;
  private static final int MAX_NODES = 1 << 20;

  /** With more control inputs, or more steps for each input, the logic is no plain multiplexer. */
  private static final int MAX_CONTROL_INPUTS = 64;

  private static final int STEPS_PER_INPUT = 512;

  /** This many BDD steps take about as long as one conflict. */
  private static final int STEPS_PER_CONFLICT = 128;

  /** Listing and copying one node of a cone takes about as long as this many BDD steps. */
  private static final int STEPS_PER_CONE_NODE = 2;

  /** A control input has at least this many times the median input's paths to the two literals. */
  private static final int CONTROL_PATH_RATIO = 8;

  private final AigBuilder graph;
  private final ProofWork work;

  /** By node: its literal in the copy of the cones; 0 between calls. */
  private final int[] copies;

  BddProver(ReducedGraph reduced, ProofWork work) {
    this.work = work;
    graph = reduced.builder();
    copies = new int[reduced.capacity()];
  }

  boolean proves(int a, int b) {
    return copyCones(a, b).filter(this::hasEqualOutputs).isPresent();
  }

  private boolean hasEqualOutputs(Aig cones) {
    int[] variables = variableOrder(cones);
    long controls = Arrays.stream(variables).filter(rank -> rank >= variables.length).count();
    if (controls == 0 || controls > MAX_CONTROL_INPUTS) {
      return false;
    }
    long maxSteps =
        Math.min(
            (long) STEPS_PER_INPUT * cones.inputCount(),
            STEPS_PER_CONFLICT * Math.min(work.left(), Integer.MAX_VALUE));
    var bdd = new Bdd(MAX_NODES, maxSteps, work.budget());
    try {
      int[] functions = bdd.functionsOf(cones, variables);
      return functions[0] == functions[1];
    } catch (Bdd.Exhausted tooLarge) {
      return false;
    } finally {
      work.spendConflicts((maxSteps - bdd.stepsLeft()) / STEPS_PER_CONFLICT);
    }
  }

  /** The two cones as a graph over just their inputs; empty if they are too large. */
  private Optional<Aig> copyCones(int a, int b) {
    var nodes = new IntList();
    visit(a, nodes);
    visit(b, nodes);
    int inputs = 0;
    int next = 0;
    while (next < nodes.size() && inputs <= MAX_INPUTS && next - inputs <= MAX_GATES) {
      int node = nodes.get(next++);
      if (node <= graph.inputCount()) {
        inputs++;
      } else {
        visit(graph.fanin0(node), nodes);
        visit(graph.fanin1(node), nodes);
      }
    }
    work.spendConflicts((long) STEPS_PER_CONE_NODE * nodes.size() / STEPS_PER_CONFLICT);
    int[] cone = nodes.toArray();
    Optional<Aig> copy =
        next == cone.length && inputs <= MAX_INPUTS
            ? Optional.of(copy(cone, inputs, a, b))
            : Optional.empty();
    for (int node : cone) {
      copies[node] = 0;
    }
    return copy;
  }

  private void visit(int literal, IntList nodes) {
    int node = Literal.node(literal);
    if (node != 0 && copies[node] == 0) {
      copies[node] = Literal.NONE;
      nodes.add(node);
    }
  }

  private Aig copy(int[] cone, int inputs, int a, int b) {
    Arrays.sort(cone);
    var builder = new AigBuilder(inputs, cone.length - inputs);
    for (int i = 0; i < cone.length; i++) {
      int node = cone[i];
      copies[node] =
          i < inputs
              ? builder.input(i)
              : builder.and(
                  Literal.translate(graph.fanin0(node), copies),
                  Literal.translate(graph.fanin1(node), copies));
    }
    builder.addOutputs(Literal.translate(a, copies), Literal.translate(b, copies));
    return builder.build();
  }

  /** Depth-first order, with the control inputs moved above all others. */
  private static int[] variableOrder(Aig cones) {
    int[] variables = Bdd.ranksOfInputs(cones);
    double[] paths = Arrays.copyOfRange(pathCounts(cones), 1, cones.firstGate());
    double[] sorted = paths.clone();
    Arrays.sort(sorted);
    for (int input = 0; input < variables.length; input++) {
      if (paths[input] >= CONTROL_PATH_RATIO * sorted[sorted.length / 2]) {
        variables[input] += variables.length;
      }
    }
    return variables;
  }

  /** For each node, the number of paths from it to the outputs. */
  private static double[] pathCounts(Aig cones) {
    double[] paths = new double[cones.nodeCount()];
    for (int i = 0; i < cones.outputCount(); i++) {
      paths[Literal.node(cones.output(i))]++;
    }
    for (int gate = paths.length - 1; cones.isGate(gate); gate--) {
      paths[Literal.node(cones.fanin0(gate))] += paths[gate];
      paths[Literal.node(cones.fanin1(gate))] += paths[gate];
    }
    return paths;
  }
}
