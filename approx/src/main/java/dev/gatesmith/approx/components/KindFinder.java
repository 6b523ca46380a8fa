package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds a circuit's kind from its ports and from the exact function that it is nearest to. All
 * distances here are those of {@link FunctionSample#relativeDistance}.
 */
final class KindFinder {
  /** A circuit nearer than this to a function is recognisably an approximation of it. */
  private static final double NEAR = 0.5;

  /** A function must be this many times nearer to overrule the kind that a name gives. */
  private static final double OVERRULING = 2;

  /**
   * Past this, a circuit is no approximation of a kind, whatever it is called. The constant 0 is at
   * 1, and the coarsest circuits of EvoApproxLib's Pareto sets are within this.
   */
  private static final double FAR = 1.25;

  private final OperandPorts ports;
  private final Aig graph;
  private final Function<String, BadInputException> refusal;

  /** {@code refusal} turns a cause into the error that names the file and line. */
  KindFinder(OperandPorts ports, Aig graph, Function<String, BadInputException> refusal) {
    this.ports = ports;
    this.graph = graph;
    this.refusal = refusal;
  }

  /** Refuses a circuit that is not of the kind that it was filed under. */
  void require(ComponentKind kind) {
    String denial = "not of the kind " + kind + ": ";
    requirePorts(kind);
    var sample = new FunctionSample(graph);
    ComponentKind nearest = nearest(sample, ports.operations());
    if (overrules(sample, nearest, kind)) {
      throw refusal.apply(denial + "its function is that of " + nearest);
    }
    if (sample.relativeDistance(kind) > FAR) {
      throw refusal.apply(denial + "its mean error is above that of the constant 0");
    }
  }

  private void requirePorts(ComponentKind kind) {
    if (!ports.fittingKinds().contains(kind)) {
      throw refusal.apply(
          "not of the kind %s, which has operands of %s and %s bits and %s outputs: it has %s"
              .formatted(kind, kind.widthA(), kind.widthB(), kind.outputCount(), ports.describe()));
    }
  }

  /**
   * The nearest kind. A very coarse circuit, such as a constant, is about as far from several, and
   * only there does the kind in its name decide.
   */
  ComponentKind find(Optional<ComponentKind> named) {
    List<ComponentKind> fitting = ports.fittingKinds();
    if (fitting.isEmpty()) {
      throw refusal.apply(
          ("no adder, subtractor or multiplier: it has %s, but a component has two operands of %s"
                  + " to %s bits, and a result with all the bits of their sum or product")
              .formatted(ports.describe(), ComponentKind.MIN_WIDTH, ComponentKind.MAX_WIDTH));
    }
    var sample = new FunctionSample(graph);
    ComponentKind nearest = nearest(sample, ports.operations());
    Optional<ComponentKind> plausible =
        named
            .filter(fitting::contains)
            .filter(kind -> sample.relativeDistance(kind) <= FAR)
            .filter(kind -> !overrules(sample, nearest, kind));
    if (plausible.isPresent()) {
      return plausible.get();
    }
    ComponentKind best = nearest(sample, fitting);
    if (!nearest.equals(best) && overrules(sample, nearest, best)) {
      throw refusal.apply(
          "its function is that of %s, which has %s outputs, but it has %s"
              .formatted(nearest, nearest.outputCount(), graph.outputCount()));
    }
    if (sample.relativeDistance(best) >= NEAR) {
      throw refusal.apply(
          ("no adder, subtractor or multiplier: it is near none of their functions; if it is a very"
                  + " coarse one, put it in a folder named for its kind, such as %s")
              .formatted(fitting.get(0)));
    }
    return best;
  }

  private static ComponentKind nearest(FunctionSample sample, List<ComponentKind> kinds) {
    return Collections.min(kinds, Comparator.comparingDouble(sample::relativeDistance));
  }

  private static boolean overrules(FunctionSample sample, ComponentKind rival, ComponentKind kind) {
    double distance = sample.relativeDistance(rival);
    return distance < NEAR && OVERRULING * distance < sample.relativeDistance(kind);
  }
}
