package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.cells.sdc.Registers.ClockSource;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows a clock back to the ports, through logic and the kept cells of a clock network. */
final class ClockTracer {
  private final Design design;

  /** For each node that a clock network's cell drives, the literals whose rise can raise it. */
  private final Map<Integer, List<Integer>> causes = new HashMap<>();

  private final Map<Integer, List<ClockSource>> known = new HashMap<>();

  ClockTracer(Design design) {
    this.design = design;
    int node = design.portInputCount() + 1;
    int output = design.portOutputCount();
    for (KeptInstance instance : design.instances()) {
      Design behaviour = instance.cell().behaviour();
      for (KeptInstance.Bit bit : instance.outputBits()) {
        if (behaviour != null && instance.cell().kind() != KeptCell.Kind.REGISTER) {
          causes.put(node, causes(instance, behaviour, bit.name(), output));
        }
        node++;
      }
      output += instance.inputBits().size();
    }
  }

  /** The edges at input ports that can raise a literal. */
  List<ClockSource> sources(int literal) {
    return known.computeIfAbsent(literal, this::traceBack);
  }

  private List<Integer> causes(KeptInstance instance, Design behaviour, String pin, int output) {
    Set<String> clockPins = instance.cell().clockPins();
    var literals = new ArrayList<Integer>();
    for (KeptInstance.Bit input : instance.inputBits()) {
      int literal = design.logic().output(output++);
      if (clockPins.isEmpty() || clockPins.contains(input.name())) {
        TimingArc.Sense sense = TimingArc.Sense.of(behaviour, input.name(), pin);
        if (sense != TimingArc.Sense.NEGATIVE_UNATE) {
          literals.add(literal);
        }
        if (sense != TimingArc.Sense.POSITIVE_UNATE) {
          literals.add(Literal.not(literal));
        }
      }
    }
    return literals;
  }

  private List<ClockSource> traceBack(int trigger) {
    Aig logic = design.logic();
    var sources = new ArrayList<ClockSource>();
    var seen = new HashSet<Integer>();
    var rising = new IntList();
    rising.add(trigger);
    while (!rising.isEmpty()) {
      int literal = rising.pop();
      int node = Literal.node(literal);
      boolean falls = Literal.isNegated(literal);
      if (!seen.add(literal)) {
        continue;
      }
      if (logic.isGate(node)) {
        rising.add(Literal.negateIf(logic.fanin0(node), falls));
        rising.add(Literal.negateIf(logic.fanin1(node), falls));
      } else if (node > 0 && node <= design.portInputCount()) {
        sources.add(new ClockSource(node - 1, falls ? Edge.FALL : Edge.RISE));
      } else {
        causes.getOrDefault(node, List.of()).forEach(c -> rising.add(Literal.negateIf(c, falls)));
      }
    }
    return List.copyOf(sources);
  }
}
