package dev.gatesmith.mapper.adder;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.adder.AdderLibrary.Binding;
import dev.gatesmith.mapper.adder.CountedNetlist.Definition;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives both literals of each adder's leaves and roots a vertex. It is driven by an adder that has
 * taken over the node, or else by the netlist's own signal, an inverter, or a new gate of two
 * inputs where the cover has the node inside a larger cell.
 */
final class LiteralSources {
  /** The vertex of one literal, and what drives it while no adder does. */
  private static final class Source {
    final int vertex;
    Definition usual;

    /** For a phase that the netlist lacks: whichever of inverter and gate is not in use. */
    @Nullable Definition alternative;

    Source(int vertex, Definition usual) {
      this.vertex = vertex;
      this.usual = usual;
    }
  }

  /** A signal of the netlist that an adder's output would replace. */
  private record Replaced(int signal, int literal, Definition own) {}

  private final CountedNetlist netlist;
  private final AdderLibrary library;
  private final Map<Integer, Source> sources = new HashMap<>();
  private final Map<Integer, List<Replaced>> replaced = new HashMap<>();
  private final Map<Integer, Integer> firstSignals = new HashMap<>();
  private final BitSet taken = new BitSet();

  /** The netlist is the mapped one, not yet changed. */
  LiteralSources(
      CountedNetlist netlist,
      MappedNetlist mapped,
      SubjectGraph graph,
      AdderLibrary library,
      List<AdderPair> pairs) {
    this.netlist = netlist;
    this.library = library;
    BitSet present = nodes(mapped);
    BitSet needed = neededNodes(pairs, graph, present);
    listSignals(mapped, needed);
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      boolean lacksPlain = !firstSignals.containsKey(Literal.of(node));
      addSource(Literal.of(node, lacksPlain), graph);
      addSource(Literal.of(node, !lacksPlain), graph);
    }
  }

  /** The nodes that have a signal in either phase. */
  static BitSet nodes(MappedNetlist mapped) {
    var nodes = new BitSet();
    GateNetlist gates = mapped.gates();
    for (int signal = 0; signal < gates.inputCount() + gates.gates().size(); signal++) {
      nodes.set(Literal.node(mapped.literal(signal)));
    }
    return nodes;
  }

  boolean isTaken(int node) {
    return taken.get(node);
  }

  Definition definition(Binding binding) {
    return Definition.cell(
        binding.cell(),
        binding.inputs().stream().mapToInt(literal -> source(literal).vertex).toArray(),
        binding.outputs().stream().mapToInt(Integer::intValue).toArray());
  }

  /** Lets one output of an adder drive all that reads the literal's node. */
  void take(int literal, int adder, int output) {
    taken.set(Literal.node(literal));
    netlist.define(source(literal).vertex, Definition.wire(adder, output));
    netlist.define(source(Literal.not(literal)).vertex, inverter(Literal.not(literal)));
    for (Replaced old : replaced.getOrDefault(Literal.node(literal), List.of())) {
      netlist.define(old.signal, Definition.wire(source(old.literal).vertex, 0));
    }
  }

  /** Undoes {@link #take}, in an order that never closes a loop of inverters. */
  void release(int literal) {
    taken.clear(Literal.node(literal));
    for (Replaced old : replaced.getOrDefault(Literal.node(literal), List.of())) {
      netlist.define(old.signal, old.own);
    }
    for (Source source : List.of(source(Literal.not(literal)), source(literal))) {
      netlist.define(source.vertex, source.usual);
    }
  }

  /** Changes between an inverter and a gate of the literal's own, if that saves area. */
  void trySmaller(int literal) {
    Source source = source(literal);
    Definition other = source.alternative;
    if (other != null && !isTaken(Literal.node(literal))) {
      double before = netlist.area();
      netlist.define(source.vertex, other);
      if (netlist.area() < before) {
        source.alternative = source.usual;
        source.usual = other;
      } else {
        netlist.define(source.vertex, source.usual);
      }
    }
  }

  /**
   * The pairs' nodes, and below each leaf or root the nodes from which a new gate could make it.
   */
  private static BitSet neededNodes(List<AdderPair> pairs, SubjectGraph graph, BitSet present) {
    var own = new BitSet();
    for (AdderPair pair : pairs) {
      own.set(pair.sum());
      own.set(pair.carry());
      pair.leaves().forEach(own::set);
    }
    var needed = (BitSet) own.clone();
    for (int node = needed.length() - 1;
        graph.isGate(node);
        node = needed.previousSetBit(node - 1)) {
      if (own.get(node) || !present.get(node)) {
        needed.set(Literal.node(graph.fanin0(graph.firstChoice(node))));
        needed.set(Literal.node(graph.fanin1(graph.firstChoice(node))));
      }
    }
    return needed;
  }

  /** An adder replaces a node's gates and their first inverters. The buffers behind those stay. */
  private void listSignals(MappedNetlist mapped, BitSet needed) {
    GateNetlist gates = mapped.gates();
    var repeaters = new BitSet();
    for (int signal = 0; signal < gates.inputCount() + gates.gates().size(); signal++) {
      int literal = mapped.literal(signal);
      int node = Literal.node(literal);
      if (!needed.get(node)) {
        continue;
      }
      firstSignals.putIfAbsent(literal, signal);
      int gate = signal - gates.inputCount();
      int[] fanins = gate < 0 ? new int[0] : gates.gates().get(gate).fanins();
      boolean repeats = fanins.length == 1 && Literal.node(mapped.literal(fanins[0])) == node;
      repeaters.set(signal, repeats);
      if (!repeats || (!repeaters.get(fanins[0]) && mapped.literal(fanins[0]) != literal)) {
        replaced
            .computeIfAbsent(node, any -> new ArrayList<>())
            .add(new Replaced(signal, literal, netlist.definition(signal)));
      }
    }
  }

  /** A phase that the netlist has comes before one that it lacks. */
  private void addSource(int literal, SubjectGraph graph) {
    Integer signal = firstSignals.get(literal);
    boolean canInvert = firstSignals.containsKey(Literal.not(literal));
    Definition gate = signal == null ? gate(literal, graph) : null;
    Definition usual;
    if (signal != null) {
      usual = Definition.wire(signal, 0);
    } else if (canInvert || gate == null) {
      usual = inverterOrInvertedGate(literal, graph);
    } else {
      usual = gate;
    }
    var source = new Source(netlist.add(usual), usual);
    source.alternative = canInvert ? gate : null;
    sources.put(literal, source);
  }

  /** A library with only NANDs has no gate for one phase of a node that the netlist lacks. */
  private Definition inverterOrInvertedGate(int literal, SubjectGraph graph) {
    if (sources.containsKey(Literal.not(literal))) {
      return inverter(literal);
    }
    int gate = netlist.add(Objects.requireNonNull(gate(Literal.not(literal), graph)));
    return Definition.cell(library.inverter(), new int[] {gate}, literal);
  }

  /**
   * The smallest gate for a literal, counting an inverter for each fanin that the netlist lacks.
   */
  private @Nullable Definition gate(int literal, SubjectGraph graph) {
    int node = Literal.node(literal);
    if (!graph.isGate(node)) {
      return null;
    }
    int choice = graph.firstChoice(node);
    int product = Literal.of(node, graph.isNegated(choice));
    return library.andGates(product, graph.fanin0(choice), graph.fanin1(choice)).stream()
        .filter(gate -> gate.outputs().contains(literal))
        .filter(gate -> sources.keySet().containsAll(gate.inputs()))
        .min(Comparator.comparingDouble(this::areaWithInverters))
        .map(this::definition)
        .orElse(null);
  }

  private double areaWithInverters(Binding gate) {
    long lacking = gate.inputs().stream().filter(input -> !firstSignals.containsKey(input)).count();
    return gate.cell().area() + lacking * library.inverter().area();
  }

  private Definition inverter(int literal) {
    int[] fanins = {source(Literal.not(literal)).vertex};
    return Definition.cell(library.inverter(), fanins, literal);
  }

  private Source source(int literal) {
    return Objects.requireNonNull(sources.get(literal));
  }
}
