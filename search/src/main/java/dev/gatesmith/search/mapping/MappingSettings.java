package dev.gatesmith.search.mapping;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.mapper.netlist.Timing;
import java.util.BitSet;
import java.util.OptionalDouble;

/**
 * What a mapping should reach, and how hard to try. A required time or a relaxation comes before
 * the objective.
 *
 * @param requiredTime asks for the least area within this delay, or this many LUT levels
 * @param relaxation asks for the least area within this share more than the least delay
 * @param buffersOutputs whether an output that repeats an input or another output gets a gate
 * @param usesAdderCells whether mapping under load may use half and full adders
 */
public record MappingSettings(
    Objective objective,
    Cover cover,
    Intensity effort,
    OptionalDouble requiredTime,
    OptionalDouble relaxation,
    boolean buffersOutputs,
    boolean usesAdderCells) {

  private static final int FAST_CUTS = 4;
  private static final int MAX_CUTS = 20;
  private static final int MAX_REPEATS = 3;

  /** What to make least. */
  public enum Objective {
    /** Area within the constraints' required times if there are any, and else delay. */
    AUTOMATIC,
    DELAY,
    AREA,
    /** Area times delay. */
    BALANCED
  }

  /** How the graph is covered. */
  public enum Cover {
    DAG,
    TREE,
    FLOW_MAP
  }

  /** The effort of a mapping. */
  public enum Intensity {
    FAST,
    DEFAULT,
    MAX
  }

  /** How many times the usual rounds of area recovery are run. */
  public int repeats() {
    return effort == Intensity.MAX ? MAX_REPEATS : 1;
  }

  /** The priority cuts of a node. */
  public int cuts(int usual) {
    return switch (effort) {
      case FAST -> FAST_CUTS;
      case DEFAULT -> usual;
      case MAX -> MAX_CUTS;
    };
  }

  /** The fast effort and the tree cover map the graph as it is given. */
  public boolean restructuresUnderLoad() {
    return effort != Intensity.FAST && cover != Cover.TREE;
  }

  public boolean setsTheDelay() {
    return requiredTime.isPresent() || relaxation.isPresent();
  }

  /** Up to this delay, only area tells two netlists apart. */
  public double allowedDelay() {
    boolean onlyArea = objective == Objective.AREA && relaxation.isEmpty();
    return requiredTime.orElse(onlyArea ? Double.POSITIVE_INFINITY : 0);
  }

  boolean isBalanced() {
    return objective() == MappingSettings.Objective.BALANCED && !setsTheDelay();
  }

  /** Ranks two netlists that were timed with fixed delays. */
  public boolean isBetter(Timing one, Timing other) {
    if (isBalanced()) {
      return one.area() * one.delay() < other.area() * other.delay();
    }
    double delay = Math.max(allowedDelay(), one.delay());
    double otherDelay = Math.max(allowedDelay(), other.delay());
    return delay == otherDelay ? one.area() < other.area() : delay < otherDelay;
  }

  /** An output that is the input or latch of the same name needs no gate in any format. */
  public BitSet bufferedOutputs(Design design) {
    var outputs = new BitSet();
    Aig logic = design.logic();
    int ports = design.portOutputCount() + design.firstNextState() - design.outputCount();
    for (int i = 0; buffersOutputs && i < ports; i++) {
      int node = Literal.node(logic.output(i));
      boolean isSameNet =
          node > 0
              && !logic.isGate(node)
              && !Literal.isNegated(logic.output(i))
              && design.logicInputNames().get(node - 1).equals(design.logicOutputNames().get(i));
      outputs.set(i, !isSameNet);
    }
    return outputs;
  }
}
