package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Turns the BDDs of a {@link FunctionNetwork} into LUTs, connections and their tuning circuit. */
final class ConnectionExtraction {
  private static final int UNUSED = -1;

  private final FunctionNetwork network;
  private final TunableFunctions functions;
  private final int maxInputs;
  private final TunableBuilder netlist;

  /** For each signal of the network, the one that it became. */
  private final int[] signals;

  /** For each node of the old tuning circuit, its literal in the new one. */
  private final int[] tuningCopies;

  ConnectionExtraction(FunctionNetwork network, int maxInputs) {
    this.network = network;
    this.maxInputs = maxInputs;
    functions = network.functions();
    netlist = new TunableBuilder(network.source().inputCount(), network.source().parameters());
    signals = new int[network.signalCount()];
    Arrays.setAll(signals, signal -> signal);
    tuningCopies = SubjectGraph.of(network.source().tuning()).copyTo(netlist.tuning());
  }

  TunableNetlist netlist() {
    for (int signal = network.source().inputCount(); signal < signals.length; signal++) {
      if (network.isEditable(signal)) {
        int function = network.function(signal);
        signals[signal] = network.isLut(signal) ? addLut(function) : addConnections(function);
      } else if (network.isLive(signal)) {
        int[] bits = network.bits(signal);
        Arrays.setAll(bits, minterm -> Literal.translate(bits[minterm], tuningCopies));
        signals[signal] = netlist.addLut(renumbered(network.fanins(signal)), bits);
      }
    }
    return netlist.build(renumbered(network.source().outputs()));
  }

  private int addConnections(int function) {
    var sources = new ArrayList<Integer>();
    var switches = new IntList();
    for (int source : functions.support(function)) {
      sources.add(signals[source]);
      switches.add(condition(function, f -> f == functions.variable(source)));
    }
    if (functions.specializations(function).contains(Literal.TRUE)) {
      sources.add(netlist.constantOne());
      switches.add(condition(function, f -> f == Literal.TRUE));
    }
    return netlist.addConnections(sources, switches.toArray());
  }

  private int addLut(int function) {
    Map<Integer, List<Integer>> assignments = assignPins(function);
    IntFunction<List<Integer>> pinsOf = f -> Objects.requireNonNull(assignments.get(f));
    var fanins = new ArrayList<Integer>();
    for (int pin = 0; pin < pinCount(function); pin++) {
      fanins.add(connectPin(function, pin, pinsOf));
    }
    int[] bits = new int[1 << fanins.size()];
    Arrays.setAll(
        bits,
        minterm ->
            condition(
                function,
                f ->
                    functions.evaluate(
                        f, in -> (minterm >> pinsOf.apply(f).indexOf(in) & 1) != 0)));
    return netlist.addLut(fanins, bits);
  }

  private int pinCount(int function) {
    return Math.min(maxInputs, functions.support(function).size());
  }

  /**
   * For each specialization, the signal on each pin. A signal stays on the pin that it first got if
   * it can, which saves switches. So no switch is needed if all signals fit at once.
   */
  private Map<Integer, List<Integer>> assignPins(int function) {
    var assignments = new LinkedHashMap<Integer, List<Integer>>();
    var firstPins = new HashMap<Integer, Integer>();
    int[] signalsOnPin = new int[pinCount(function)];
    for (int specialization : functions.specializations(function)) {
      var pins = new ArrayList<>(Collections.nCopies(signalsOnPin.length, UNUSED));
      var unplaced = new ArrayList<Integer>();
      for (int signal : functions.support(specialization)) {
        Integer pin = firstPins.get(signal);
        if (pin != null && pins.get(pin) == UNUSED) {
          pins.set(pin, signal);
        } else {
          unplaced.add(signal);
        }
      }
      for (int signal : unplaced) {
        int best = pins.indexOf(UNUSED);
        for (int pin = best; pin < pins.size(); pin++) {
          best = pins.get(pin) == UNUSED && signalsOnPin[pin] < signalsOnPin[best] ? pin : best;
        }
        pins.set(best, signal);
        signalsOnPin[best]++;
        firstPins.putIfAbsent(signal, best);
      }
      assignments.put(specialization, pins);
    }
    return assignments;
  }

  /** A pin with one source is wired to it for good: the table ignores it where it is unused. */
  private int connectPin(int function, int pin, IntFunction<List<Integer>> pinsOf) {
    List<Integer> sources =
        functions.specializations(function).stream()
            .map(f -> pinsOf.apply(f).get(pin))
            .filter(source -> source != UNUSED)
            .distinct()
            .toList();
    if (sources.size() == 1) {
      return signals[sources.get(0)];
    }
    int[] switches =
        sources.stream()
            .mapToInt(source -> condition(function, f -> pinsOf.apply(f).get(pin).equals(source)))
            .toArray();
    return netlist.addConnections(renumbered(sources), switches);
  }

  private int condition(int function, IntPredicate holdsForSpecialization) {
    return functions.condition(function, holdsForSpecialization, netlist.tuning());
  }

  private List<Integer> renumbered(List<Integer> old) {
    return old.stream().map(signal -> signals[signal]).toList();
  }
}
