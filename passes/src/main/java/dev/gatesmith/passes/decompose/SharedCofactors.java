package dev.gatesmith.passes.decompose;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rebuilds a circuit as layers of multiplexers on its control inputs, if different outputs have the
 * same cofactors. It is a shared BDD for the top variables, with the rest of the logic below it. A
 * shifter written as one wide multiplexer for each output becomes a logarithmic one.
 */
public record SharedCofactors(DepthLimit limit) implements Pass {
  private static final int MAX_CONTROLS = 16;

  /** How many inputs are tried as the next control. */
  private static final int CANDIDATES = 3;

  private static final int MIN_FORCED_GATES = 4;
  private static final int MIN_MULTIPLEXERS = 4;
  private static final int GATES_PER_MULTIPLEXER = 3;
  private static final int WORDS = 4;

  /**
   * One Shannon expansion of some functions.
   *
   * @param cofactors each distinct cofactor as one output
   * @param choices for each function and each value of the control, its output of the cofactors
   */
  private record Layer(int control, Aig cofactors, List<Integer> choices) {
    static Layer of(int control, Aig bothCofactors) {
      var builder = new AigBuilder(bothCofactors.inputCount(), bothCofactors.gateCount());
      var outputOfLiteral = new LinkedHashMap<Integer, Integer>();
      var choices = new ArrayList<Integer>();
      for (int literal : builder.append(bothCofactors, builder.inputs())) {
        outputOfLiteral.putIfAbsent(literal, outputOfLiteral.size());
        choices.add(outputOfLiteral.get(literal));
      }
      outputOfLiteral.keySet().forEach(builder::addOutput);
      return new Layer(control, builder.build(), choices);
    }

    int multiplexers() {
      return (int)
          IntStream.range(0, choices.size() / 2)
              .filter(i -> !choices.get(2 * i).equals(choices.get(2 * i + 1)))
              .count();
    }

    int[] select(AigBuilder builder, int[] cofactorLiterals) {
      int[] functions = new int[choices.size() / 2];
      for (int i = 0; i < functions.length; i++) {
        int whenFalse = cofactorLiterals[choices.get(2 * i)];
        int whenTrue = cofactorLiterals[choices.get(2 * i + 1)];
        functions[i] =
            whenFalse == whenTrue
                ? whenTrue
                : builder.mux(builder.input(control), whenTrue, whenFalse);
      }
      return functions;
    }
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    var layers = new ArrayList<Layer>();
    Aig best = source;
    Aig rest = source;
    int multiplexerGates = 0;
    while (layers.size() < MAX_CONTROLS && multiplexerGates < best.gateCount()) {
      Optional<Layer> layer = nextLayer(rest, budget);
      if (layer.isEmpty()) {
        break;
      }
      layers.add(layer.get());
      rest = layer.get().cofactors();
      multiplexerGates += GATES_PER_MULTIPLEXER * layer.get().multiplexers();
      Aig whole = assemble(layers);
      best = whole.gateCount() < best.gateCount() && limit.permits(source, whole) ? whole : best;
    }
    return best;
  }

  /** Simulation rules most controls out. SAT sweeping then merges the equal cofactors. */
  private static Optional<Layer> nextLayer(Aig functions, Budget budget) {
    for (int control : likelyControls(functions)) {
      if (!budget.remains()) {
        break;
      }
      Aig both = bothCofactors(functions, control);
      if (areShared(signatures(both))) {
        Aig swept = new Sweep(DepthLimit.NONE).apply(both, budget);
        long[] literals = new long[swept.outputCount()];
        Arrays.setAll(literals, i -> Literal.node(swept.output(i)) == 0 ? 0 : swept.output(i));
        return areShared(literals) ? Optional.of(Layer.of(control, swept)) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /**
   * Without sharing, each multiplexer adds one function, and this allows half as many. A constant
   * cofactor, which an enable or a reset gives, shows no sharing and is not counted.
   *
   * @param cofactors in pairs, by keys that are equal for equal functions and 0 for constants
   */
  private static boolean areShared(long[] cofactors) {
    var pairs = new HashSet<List<Long>>();
    for (int i = 0; i < cofactors.length; i += 2) {
      pairs.add(List.of(cofactors[i], cofactors[i + 1]));
    }
    long added = Arrays.stream(cofactors).distinct().count() - pairs.size();
    long multiplexers =
        pairs.stream()
            .filter(pair -> !pair.contains(0L) && !pair.get(0).equals(pair.get(1)))
            .count();
    return multiplexers >= MIN_MULTIPLEXERS && 2 * added <= multiplexers;
  }

  /** A control, decoded or not, makes many gates false with either of its values. */
  private static List<Integer> likelyControls(Aig graph) {
    double[] forcedGates = new double[2 * graph.nodeCount()];
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      forcedGates[graph.fanin0(gate)] += 1 + forcedGates[Literal.of(gate)];
      forcedGates[graph.fanin1(gate)] += 1 + forcedGates[Literal.of(gate)];
    }
    ToDoubleFunction<Integer> influence =
        i -> Math.min(forcedGates[graph.input(i)], forcedGates[Literal.not(graph.input(i))]);
    return IntStream.range(0, graph.inputCount())
        .boxed()
        .filter(input -> influence.applyAsDouble(input) >= MIN_FORCED_GATES)
        .sorted(Comparator.comparingDouble(influence).reversed())
        .limit(CANDIDATES)
        .toList();
  }

  /** For each output in turn, its negative and its positive cofactor. */
  private static Aig bothCofactors(Aig graph, int control) {
    var builder = new AigBuilder(graph.inputCount(), 2 * graph.gateCount());
    int[] inputs = builder.inputs();
    inputs[control] = Literal.FALSE;
    int[] whenFalse = builder.append(graph, inputs);
    inputs[control] = Literal.TRUE;
    int[] whenTrue = builder.append(graph, inputs);
    for (int output = 0; output < graph.outputCount(); output++) {
      builder.addOutputs(whenFalse[output], whenTrue[output]);
    }
    return builder.build();
  }

  private static long[] signatures(Aig graph) {
    var simulation = new Simulation(graph, WORDS);
    for (int i = 0; i < graph.inputCount() * WORDS; i++) {
      simulation.setInput(i / WORDS, i % WORDS, TruthTables.mix(1, i));
    }
    simulation.run();
    long[] signatures = new long[graph.outputCount()];
    for (int output = 0; output < signatures.length; output++) {
      boolean isConstant = true;
      long first = simulation.word(graph.output(output), 0);
      long hash = 0;
      for (int word = 0; word < WORDS; word++) {
        long value = simulation.word(graph.output(output), word);
        isConstant &= value == -(first & 1);
        hash = TruthTables.mix(hash, value);
      }
      signatures[output] = isConstant ? 0 : hash;
    }
    return signatures;
  }

  private static Aig assemble(List<Layer> layers) {
    Aig rest = layers.get(layers.size() - 1).cofactors();
    var builder = new AigBuilder(rest.inputCount(), rest.gateCount());
    int[] literals = builder.append(rest, builder.inputs());
    for (int i = layers.size() - 1; i >= 0; i--) {
      literals = layers.get(i).select(builder, literals);
    }
    builder.addOutputs(literals);
    return builder.build();
  }
}
