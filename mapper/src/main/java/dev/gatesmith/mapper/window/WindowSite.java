package dev.gatesmith.mapper.window;

import dev.gatesmith.circuit.edit.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A set of gates of a netlist: the window that they form, and the place where it was cut. */
public final class WindowSite {
  private final MappedWindow whole;
  private final WindowGates all;
  private final boolean[] isInside;
  private final IntList leaves = new IntList();
  private final IntList roots = new IntList();

  /** By signal: what the gates outside the window, and the outputs of the whole, ask of it. */
  private final double[] outerRequired;

  private final double[] innerLoads;
  private final boolean[] needsOwnNet;
  private final MappedWindow window;

  /** Takes distinct gates in rising order. */
  WindowSite(MappedWindow whole, int[] gates) {
    this.whole = whole;
    all = whole.gates;
    int signals = whole.signalCount();
    isInside = new boolean[signals];
    outerRequired = new double[signals];
    innerLoads = new double[signals];
    needsOwnNet = new boolean[signals];
    for (int gate : gates) {
      isInside[gate] = true;
    }
    findPorts(gates);
    propagateRequiredTimes();
    var cut = new MappedWindow(copy(gates), border());
    window = whole.border().limitsLoads() ? cut.withLoadsLimited() : cut;
  }

  /** It meets its border, even where the whole does not. */
  public MappedWindow window() {
    return window;
  }

  /** The whole with another window of the same ports. Empty if that would close a loop. */
  public Optional<MappedWindow> replaceWith(MappedWindow replacement) {
    return replaceAll(List.of(this), List.of(replacement));
  }

  /**
   * The same for disjoint sites of one whole, of which each reads no later one's outputs. The
   * result need not meet the whole's border, since each window may have used up the same slack.
   */
  public static Optional<MappedWindow> replaceAll(
      List<WindowSite> sites, List<MappedWindow> replacements) {
    MappedWindow whole = sites.get(0).whole;
    WindowGates all = whole.gates;
    int offset = whole.signalCount();
    int capacity = offset;
    for (MappedWindow replacement : replacements) {
      capacity += replacement.signalCount();
    }
    var joined = new WindowGates(all.inputCount, capacity, all.outputs.length);
    int[] ofOld = new int[offset];
    Arrays.setAll(ofOld, signal -> signal);
    for (int i = 0; i < sites.size(); i++) {
      sites.get(i).append(replacements.get(i).gates, joined, offset, ofOld);
      offset += replacements.get(i).signalCount();
    }
    for (int gate = all.inputCount; gate < ofOld.length; gate++) {
      joined.types[gate] = all.types[gate];
      joined.fanins[gate] = MappedWindow.translate(all.fanins[gate], ofOld);
    }
    Arrays.setAll(joined.outputs, i -> ofOld[all.outputs[i]]);
    return joined.sort() ? Optional.of(new MappedWindow(joined, whole.border())) : Optional.empty();
  }

  /** Adds a replacement's gates from an offset on, and gives the site's roots their new signals. */
  private void append(WindowGates given, WindowGates joined, int offset, int[] ofOld) {
    int[] ofNew = new int[given.types.length];
    Arrays.setAll(
        ofNew, signal -> signal < leaves.size() ? ofOld[leaves.get(signal)] : offset + signal);
    for (int gate = leaves.size(); gate < ofNew.length; gate++) {
      joined.types[offset + gate] = given.types[gate];
      joined.fanins[offset + gate] = MappedWindow.translate(given.fanins[gate], ofNew);
    }
    for (int i = 0; i < roots.size(); i++) {
      ofOld[roots.get(i)] = ofNew[given.outputs[i]];
    }
  }

  private void findPorts(int[] gates) {
    int[] innerReferences = new int[isInside.length];
    for (int gate : gates) {
      for (int pin = 0; pin < all.fanins[gate].length; pin++) {
        int fanin = all.fanins[gate][pin];
        innerLoads[fanin] += all.types[gate].delays.capacitances[pin];
        if (innerReferences[fanin]++ == 0 && !isInside[fanin]) {
          leaves.add(fanin);
        }
      }
    }
    for (int gate : gates) {
      if (all.references[gate] > innerReferences[gate]) {
        roots.add(gate);
      }
    }
  }

  private void propagateRequiredTimes() {
    Arrays.fill(outerRequired, Double.POSITIVE_INFINITY);
    for (int input = 0; input < all.inputCount; input++) {
      outerRequired[input] = whole.border().inputs().get(input).required();
    }
    for (int i = 0; i < all.outputs.length; i++) {
      Border.Output end = whole.border().outputs().get(i);
      outerRequired[all.outputs[i]] = Math.min(outerRequired[all.outputs[i]], end.required());
      needsOwnNet[all.outputs[i]] |= end.needsOwnNet();
    }
    double[] required = outerRequired.clone();
    for (int gate = required.length - 1; gate >= all.inputCount; gate--) {
      GateType.Delays delays = all.types[gate].delays;
      double beforeLoad = required[gate] - delays.resistance * all.loads[gate];
      for (int pin = 0; pin < all.fanins[gate].length && Double.isFinite(beforeLoad); pin++) {
        int fanin = all.fanins[gate][pin];
        double time = beforeLoad - delays.pins[pin];
        required[fanin] = Math.min(required[fanin], time);
        outerRequired[fanin] =
            isInside[gate] ? outerRequired[fanin] : Math.min(outerRequired[fanin], time);
      }
    }
  }

  private WindowGates copy(int[] gates) {
    var copy = new WindowGates(leaves.size(), leaves.size() + gates.length, roots.size());
    int[] signals = new int[isInside.length];
    for (int i = 0; i < leaves.size(); i++) {
      signals[leaves.get(i)] = i;
    }
    int next = leaves.size();
    for (int gate : gates) {
      signals[gate] = next;
      copy.types[next] = all.types[gate];
      copy.fanins[next++] = MappedWindow.translate(all.fanins[gate], signals);
    }
    Arrays.setAll(copy.outputs, i -> signals[roots.get(i)]);
    copy.sort();
    return copy;
  }

  private Border border() {
    var inputs = new ArrayList<Border.Input>();
    for (int leaf : leaves.toArray()) {
      double resistance =
          leaf < all.inputCount
              ? whole.border().inputs().get(leaf).resistance()
              : all.types[leaf].delays.resistance;
      double unloaded = all.arrivals[leaf] - resistance * innerLoads[leaf];
      double maxLoad =
          leaf < all.inputCount
              ? whole.border().inputs().get(leaf).maxLoad()
              : all.types[leaf].delays.maxLoad;
      double outerLoad = all.loads[leaf] - innerLoads[leaf];
      inputs.add(new Border.Input(unloaded, resistance, required(leaf), maxLoad - outerLoad));
    }
    var outputs = new ArrayList<Border.Output>();
    for (int root : roots.toArray()) {
      double load = all.loads[root] - innerLoads[root];
      outputs.add(new Border.Output(load, required(root), needsOwnNet[root]));
    }
    return new Border(inputs, outputs, Double.POSITIVE_INFINITY);
  }

  /** A signal that is late already may stay as late. */
  private double required(int signal) {
    return Math.max(outerRequired[signal], all.arrivals[signal]);
  }
}
