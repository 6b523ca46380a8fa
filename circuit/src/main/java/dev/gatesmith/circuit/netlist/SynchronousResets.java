package dev.gatesmith.circuit.netlist;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;

/**
 * Replaces asynchronous clears and presets by logic that forces both a flip-flop's output and its
 * next state. A control may depend on another flip-flop's forced output, as behind a reset
 * synchronizer, so the graph is rebuilt depth first.
 */
final class SynchronousResets {
  private static final int ON_PATH = -2;

  private final Design design;
  private final Aig logic;
  private final AigBuilder builder;

  /** For each node, its literal in the new graph. */
  private final int[] literals;

  /** For each input node of the logic, its controls as literals of the old graph, or false. */
  private final int[] clears;

  private final int[] presets;

  private SynchronousResets(Design design) {
    this.design = design;
    logic = design.logic();
    builder = new AigBuilder(logic.inputCount(), logic.gateCount());
    literals = new int[logic.nodeCount()];
    Arrays.fill(literals, 1, literals.length, Literal.NONE);
    clears = new int[logic.firstGate()];
    presets = new int[logic.firstGate()];
    int node = design.inputCount() + 1;
    int control = design.firstAsyncControl();
    for (Latch latch : design.latches()) {
      clears[node] = latch.async().hasClear() ? logic.output(control++) : Literal.FALSE;
      presets[node++] = latch.async().hasPreset() ? logic.output(control++) : Literal.FALSE;
    }
  }

  static Design of(Design design) {
    var outputs = new HashSet<>(design.boundary().outputs());
    var latches = new ArrayList<Latch>();
    for (Latch latch : design.latches()) {
      // An output that was the latch's own net is now the forced value, and keeps the name.
      boolean renamed = latch.async() != Latch.AsyncControls.NONE && outputs.contains(latch.name());
      String name = renamed ? latch.name() + "$state" : latch.name();
      latches.add(new Latch(name, latch.reset(), latch.trigger(), latch.clocked()));
    }
    Aig logic = new SynchronousResets(design).build();
    return new Design(
        design.name(), logic, design.boundary().withLatches(latches), design.comments());
  }

  private Aig build() {
    for (int node = 1; node < literals.length; node++) {
      if (literals[node] == Literal.NONE) {
        rebuildCone(node);
      }
    }
    for (int output = 0, end = design.firstAsyncControl(); output < end; output++) {
      int literal = Literal.translate(logic.output(output), literals);
      int latch = output - design.firstNextState();
      boolean isNextState = latch >= 0 && latch < design.latches().size();
      builder.addOutput(isNextState ? forced(design.inputCount() + 1 + latch, literal) : literal);
    }
    return builder.build();
  }

  private void rebuildCone(int root) {
    var path = new IntList();
    path.add(root);
    while (!path.isEmpty()) {
      int node = path.last();
      literals[node] = ON_PATH;
      boolean isGate = node >= logic.firstGate();
      int a = isGate ? logic.fanin0(node) : clears[node];
      int b = isGate ? logic.fanin1(node) : presets[node];
      int pending = Literal.node(literals[Literal.node(a)] < 0 ? a : b);
      if (literals[pending] == ON_PATH) {
        throw feedback(path);
      } else if (literals[pending] == Literal.NONE) {
        path.add(pending);
      } else {
        literals[path.pop()] =
            isGate
                ? builder.and(Literal.translate(a, literals), Literal.translate(b, literals))
                : forced(node, builder.input(node - 1));
      }
    }
  }

  private int forced(int latchNode, int value) {
    int clear = Literal.translate(clears[latchNode], literals);
    int preset = Literal.translate(presets[latchNode], literals);
    return builder.and(Literal.not(clear), builder.or(preset, value));
  }

  /** Gates alone form no cycle, so the last latch on the path is part of it. */
  private BadInputException feedback(IntList path) {
    while (path.last() >= logic.firstGate()) {
      path.pop();
    }
    return new BadInputException(
        "the asynchronous reset of '"
            + design.logicInputNames().get(path.last() - 1)
            + "' depends on its own output, so it cannot be made synchronous; use Verilog or BLIF, which keep it");
  }
}
