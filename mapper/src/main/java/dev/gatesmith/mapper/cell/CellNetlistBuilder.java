package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.match.Matches;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Makes a netlist of the selected cells that the outputs need. */
final class CellNetlistBuilder {
  private final SubjectGraph graph;
  private final Selection selection;
  private final Matcher matcher;
  private final MappedNetlist.Builder netlist;
  private final boolean[] needed;
  private final int[] signals;
  private final double[] arrivals;

  /** A buffer, or two inverters. */
  private final List<Match> buffer;

  private double delay;

  CellNetlistBuilder(SubjectGraph graph, Selection selection, Matcher matcher) {
    this.graph = graph;
    this.selection = selection;
    this.matcher = matcher;
    netlist = new MappedNetlist.Builder(graph.inputCount());
    needed = new boolean[2 * graph.nodeCount()];
    signals = new int[needed.length];
    arrivals = new double[needed.length];
    List<Match> buffers = matcher.buffers();
    buffer =
        buffers.isEmpty()
            ? Collections.nCopies(2, matcher.inverters().get(0))
            : buffers.subList(0, 1);
  }

  MappedNetlist netlist(BitSet bufferedOutputs) {
    markNeeded();
    signals[Literal.FALSE] = addIfNeeded(Literal.FALSE);
    signals[Literal.TRUE] = addIfNeeded(Literal.TRUE);
    for (int node = 1; node < graph.nodeCount(); node++) {
      int first = selection.firstMade(node);
      signals[first] = graph.isGate(node) ? addIfNeeded(first) : node - 1;
      signals[Literal.not(first)] = addIfNeeded(Literal.not(first));
    }
    int[] outputs = new int[graph.outputCount()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = signals[graph.output(i)];
      delay = Math.max(delay, arrivals[graph.output(i)]);
    }
    var taken = new BitSet();
    taken.set(0, graph.inputCount());
    for (int i = bufferedOutputs.nextSetBit(0); i >= 0; i = bufferedOutputs.nextSetBit(i + 1)) {
      outputs[i] = taken.get(outputs[i]) ? addRepeater(graph.output(i)) : outputs[i];
      taken.set(outputs[i]);
    }
    return netlist.build(outputs);
  }

  private void markNeeded() {
    for (int i = 0; i < graph.outputCount(); i++) {
      needed[graph.output(i)] = true;
    }
    for (int node = graph.nodeCount() - 1; node > 0; node--) {
      int first = selection.firstMade(node);
      markSources(Literal.not(first));
      markSources(first);
    }
  }

  private void markSources(int literal) {
    if (needed[literal] && selection.hasCell(literal)) {
      for (int slot = 0; slot < selection.match(literal).slotCount(); slot++) {
        needed[selection.source(literal, slot)] = true;
      }
    }
  }

  private int addIfNeeded(int literal) {
    return needed[literal] ? addDriver(literal) : -1;
  }

  private int addDriver(int literal) {
    if (Literal.node(literal) == 0) {
      return addConstant(literal);
    }
    Match match = selection.match(literal);
    for (int slot = 0; slot < match.slotCount(); slot++) {
      double arrival = arrivals[selection.source(literal, slot)] + match.delay(slot);
      arrivals[literal] = Math.max(arrivals[literal], arrival);
    }
    return addCell(match, slot -> signals[selection.source(literal, slot)], literal);
  }

  /** A tie cell if the library has one. */
  private int addConstant(int literal) {
    long function = Literal.negationMask(literal);
    Matches ties = matcher.get(matcher.ofFunction(function, 0));
    return ties.count(0) > 0
        ? netlist.addCell(ties.get(0, 0).cell().cell(), new int[0], literal)
        : netlist.addLut(new long[] {function}, new int[0], literal);
  }

  /**
   * Another signal for a literal: a buffer, unless a copy of its cell is smaller or needed sooner.
   */
  private int addRepeater(int literal) {
    Match first = buffer.get(0);
    boolean copyIsBetter =
        selection.area(literal) <= buffer.size() * first.area()
            || arrivals[literal] + buffer.size() * first.greatestDelay() > delay;
    if (Literal.node(literal) == 0 || (selection.hasCell(literal) && copyIsBetter)) {
      return addDriver(literal);
    }
    int signal = signals[literal];
    for (int i = 0; i < buffer.size(); i++) {
      signal = addFollower(buffer.get(i), signal, Literal.negateIf(literal, i + 1 < buffer.size()));
    }
    return signal;
  }

  private int addFollower(Match match, int fanin, int literal) {
    long wiring = match.wire(new double[Match.SOURCES]);
    return addCell(
        match,
        slot -> {
          int source = Match.source(wiring, slot);
          return source < Match.TIED_LOW ? fanin : addConstant(source - Match.TIED_LOW);
        },
        literal);
  }

  private int addCell(Match match, IntUnaryOperator signalAtSlot, int literal) {
    int[] fanins = new int[match.slotCount()];
    for (int slot = 0; slot < fanins.length; slot++) {
      fanins[match.pin(slot)] = signalAtSlot.applyAsInt(slot);
    }
    return netlist.addCell(match.cell().cell(), fanins, literal);
  }
}
