package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A netlist of tunable LUTs in which each signal's driver is a BDD that can be replaced. A LUT that
 * is past the limits of {@link TunableFunctions} has no BDD, and keeps its pins and bits.
 */
final class FunctionNetwork {
  private final TunableNetlist source;
  private final TunableFunctions functions;
  private final int[] functionOf;

  /** For each element, where its bits start among the outputs of the tuning circuit. */
  private final int[] firstBits;

  private final List<List<Integer>> fanins = new ArrayList<>();
  private final List<Set<Integer>> fanouts = new ArrayList<>();
  private final BitSet outputs = new BitSet();
  private final BitSet inverted = new BitSet();

  FunctionNetwork(TunableNetlist source, Budget budget) {
    this.source = source;
    int signals = source.inputCount() + source.elements().size();
    functions = new TunableFunctions(signals, source.tuning(), budget);
    functionOf = new int[signals];
    firstBits = new int[signals + 1];
    source.outputs().forEach(outputs::set);
    fanins.addAll(Collections.nCopies(signals, List.of()));
    for (int signal = 0; signal < signals; signal++) {
      fanouts.add(new TreeSet<>());
      functionOf[signal] = Literal.NONE;
      if (signal >= source.inputCount()) {
        firstBits[signal + 1] = firstBits[signal] + element(signal).bitCount();
        List<Integer> pins = element(signal).fanins();
        functionOf[signal] = functions.ofLut(pins, originalBits(signal)).orElse(Literal.NONE);
        connect(signal, functionOf[signal] == Literal.NONE ? pins : supportOf(signal));
      }
    }
    for (int signal = signals - 1; signal >= source.inputCount(); signal--) {
      if (!isLive(signal)) {
        rewire(signal, List.of());
      }
    }
  }

  TunableNetlist source() {
    return source;
  }

  TunableFunctions functions() {
    return functions;
  }

  int signalCount() {
    return functionOf.length;
  }

  boolean isLive(int signal) {
    return drivesOutput(signal) || !fanouts.get(signal).isEmpty();
  }

  /** Whether the signal is in use and has a BDD. */
  boolean isEditable(int signal) {
    return functionOf[signal] != Literal.NONE && isLive(signal);
  }

  boolean isLut(int signal) {
    return signal >= source.inputCount()
        && (functionOf[signal] == Literal.NONE || !functions.isConnection(functionOf[signal]));
  }

  boolean drivesOutput(int signal) {
    return outputs.get(signal);
  }

  int function(int signal) {
    return functionOf[signal];
  }

  List<Integer> fanins(int signal) {
    return fanins.get(signal);
  }

  List<Integer> fanouts(int signal) {
    return List.copyOf(fanouts.get(signal));
  }

  /**
   * Gives a signal another function of earlier signals, and removes the drivers that this frees.
   */
  void set(int signal, int function) {
    functionOf[signal] = function;
    rewire(signal, isLive(signal) ? supportOf(signal) : List.of());
  }

  /** Inverts a signal that is no output. Its fanouts make up for it. */
  void invert(int signal) {
    functionOf[signal] = Literal.not(functionOf[signal]);
    inverted.flip(signal);
    int negation = Literal.not(functions.variable(signal));
    for (int fanout : fanouts.get(signal)) {
      if (functionOf[fanout] != Literal.NONE) {
        functionOf[fanout] = functions.compose(functionOf[fanout], signal, negation);
      }
    }
  }

  /** The bits of a LUT without a BDD, as literals of the source's tuning circuit. */
  int[] bits(int signal) {
    int invertedPins = 0;
    for (int pin = 0; pin < fanins(signal).size(); pin++) {
      invertedPins |= inverted.get(fanins(signal).get(pin)) ? 1 << pin : 0;
    }
    int[] original = originalBits(signal);
    int[] bits = new int[original.length];
    for (int minterm = 0; minterm < bits.length; minterm++) {
      bits[minterm] = original[minterm ^ invertedPins];
    }
    return bits;
  }

  private int[] originalBits(int signal) {
    if (element(signal) instanceof TunableNetlist.FixedLut fixed) {
      return fixed.constants();
    }
    int[] bits = new int[element(signal).bitCount()];
    Arrays.setAll(bits, minterm -> source.tuning().output(firstBits[signal] + minterm));
    return bits;
  }

  private void rewire(int signal, List<Integer> newFanins) {
    var freed = new IntList();
    disconnect(signal, freed);
    connect(signal, newFanins);
    while (!freed.isEmpty()) {
      int next = freed.pop();
      if (!isLive(next)) {
        disconnect(next, freed);
      }
    }
  }

  private void connect(int signal, List<Integer> newFanins) {
    fanins.set(signal, newFanins);
    newFanins.forEach(fanin -> fanouts.get(fanin).add(signal));
  }

  private void disconnect(int signal, IntList formerFanins) {
    for (int fanin : fanins.set(signal, List.of())) {
      fanouts.get(fanin).remove(signal);
      formerFanins.add(fanin);
    }
  }

  private List<Integer> supportOf(int signal) {
    return List.copyOf(functions.support(functionOf[signal]));
  }

  private TunableNetlist.Element element(int signal) {
    return source.elements().get(signal - source.inputCount());
  }
}
