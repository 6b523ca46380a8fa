package dev.gatesmith.mapper.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gives each large net a first buffer tree, with the most critical sinks nearest its root. */
final class FanoutTrees {
  /** For the buffers' first sizes: inverter areas for each stage delay. */
  private static final double TIME_PRICE = 1.5;

  private final SoftTimer timer;
  private final GateGraph graph;
  private final SizingLibrary library;
  private final int maxSinks;

  FanoutTrees(SoftTimer timer, SizingLibrary library, int maxSinks) {
    this.timer = timer;
    this.library = library;
    this.maxSinks = maxSinks;
    graph = timer.graph;
  }

  /** Works from the outputs back at a typical slew, since the true ones depend on the trees. */
  void build() {
    List<Gate> gates = new ArrayList<>();
    for (int node = 0; node < graph.subject.nodeCount(); node++) {
      graph.listGates(node, gates);
      gates.forEach(this::assumeTypicalSlew);
    }
    for (int output = 0; output < graph.subject.outputCount(); output++) {
      timer.updateOutput(output);
    }
    for (int node = graph.subject.nodeCount() - 1; node >= 0; node--) {
      graph.listGates(node, gates);
      for (int i = gates.size() - 1; i >= 0; i--) {
        boolean shrinks = true;
        while (gates.get(i).sinkCount > maxSinks && shrinks) {
          shrinks = addLevel(gates.get(i));
        }
        timeBackward(gates.get(i));
      }
    }
  }

  /** Groups sinks behind buffers, the least critical first, until the net is small enough. */
  private boolean addLevel(Gate gate) {
    Buffering.sortSinks(gate, graph);
    Sink[] sinks = Arrays.copyOf(gate.sinks, gate.sinkCount);
    int firstMovable = 0;
    while (firstMovable < sinks.length && graph.isPinned(sinks[firstMovable])) {
      firstMovable++;
    }
    int end = sinks.length;
    while (gate.sinkCount > maxSinks && end - firstMovable >= 2) {
      int start = Math.max(firstMovable, end - maxSinks);
      double load = 0;
      for (int i = start; i < end; i++) {
        load += sinks[i].demand.load();
      }
      double price = TIME_PRICE * library.unitArea() / library.stageDelay();
      Gate buffer = Buffering.repeater(gate, library, load, price);
      if (buffer == null) {
        return false;
      }
      graph.activate(buffer);
      for (int i = start; i < end; i++) {
        graph.move(sinks[i], gate, buffer);
      }
      for (Gate stage = buffer; stage != gate; stage = stage.drivers[0]) {
        assumeTypicalSlew(stage);
        assumeTypicalSlew(stage.drivers[0]);
        timeBackward(stage);
      }
      end = start;
    }
    return gate.sinkCount < sinks.length;
  }

  private void assumeTypicalSlew(Gate gate) {
    gate.rise.slew = library.typicalSlew;
    gate.fall.slew = library.typicalSlew;
  }

  private void timeBackward(Gate gate) {
    timer.sumDemands(gate);
    gate.rise.load = gate.demand.rise.load;
    gate.fall.load = gate.demand.fall.load;
    timer.updatePins(gate);
  }
}
