package dev.gatesmith.mapper.timed;

import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Proposals that reshape a fanout tree: the less critical sinks go behind a buffer, an inverter or
 * a clone, or all sinks go to another net with the same signal.
 */
final class Buffering {
  /** How many other nets of each phase are tried as a source. */
  private static final int OTHER_NETS = 3;

  /** A buffer is tried only if it takes this many times a small pin's load off the net. */
  private static final double LEAST_RELIEF = 1.2;

  /** A new driver is sized as if its sinks had at least this share of the net's criticality. */
  private static final double LEAST_CRITICALITY = 0.4;

  private final GateEdit edit;
  private final GateGraph graph;
  private final SizingLibrary library;
  private final boolean mayClone;
  private final SplittableRandom random;
  private final Demand critical = new Demand();

  /** The demands of the last 1, 2, ... sinks. */
  private final List<Demand> suffixes = new ArrayList<>();

  Buffering(GateEdit edit, boolean mayClone, SplittableRandom random) {
    this.mayClone = mayClone;
    this.edit = edit;
    this.random = random;
    graph = edit.graph;
    library = edit.library;
  }

  /** Puts a gate's sinks in order: pinned outputs, then from the most critical to the least. */
  static void sortSinks(Gate gate, GateGraph graph) {
    Comparator<Sink> order =
        (a, b) ->
            graph.isPinned(a) != graph.isPinned(b)
                ? (graph.isPinned(a) ? -1 : 1)
                : Double.compare(b.demand.remaining(), a.demand.remaining());
    Arrays.sort(gate.sinks, 0, gate.sinkCount, order);
    for (int i = 0; i < gate.sinkCount; i++) {
      gate.sinks[i].position = i;
    }
  }

  /**
   * A buffer, or else two inverters, to repeat a gate's signal; null if the library has neither.
   */
  static @Nullable Gate repeater(
      Gate source, SizingLibrary library, double load, double timePrice) {
    return library.buffers == null
        ? inverterPair(source, library, load, timePrice)
        : new Gate(source.literal, sizeFor(library.buffers, library, load, timePrice), source);
  }

  void propose() {
    Gate gate = edit.gate;
    if (gate.drivers.length > 0) {
      proposeOtherSources(gate.literal);
      proposeOtherSources(Literal.not(gate.literal));
    }
    if (edit.isUnderPressure()) {
      proposeSplits(gate);
    }
  }

  /** Hands all sinks to another net of the node, directly or through a buffer or an inverter. */
  private void proposeOtherSources(int literal) {
    Gate gate = edit.gate;
    int count = graph.count(literal);
    int start = count > OTHER_NETS + 1 ? random.nextInt(count) : 0;
    Gate parent = gate.parent();
    if (count > OTHER_NETS + 1 && parent != null) {
      Gate above = parent.literal == literal ? parent : parent.parent();
      start =
          above != null && above.literal == literal && random.nextBoolean()
              ? above.position
              : start;
    }
    for (int i = 0; i < Math.min(count, OTHER_NETS + 1); i++) {
      Gate source = graph.gate(literal, (start + i) % count);
      if (!source.descendsFrom(gate)) {
        if (literal == gate.literal) {
          edit.offer(source);
        }
        CellFamily followers = literal == gate.literal ? library.buffers : library.inverters;
        if (followers != null && (parent == null || parent.literal != literal)) {
          edit.offer(
              new Gate(gate.literal, followers.sizes[followers.positionNear(gate.cell)], source));
        }
      }
    }
  }

  /** The gate keeps no sink, the most critical one, or a random number of them. */
  private void proposeSplits(Gate gate) {
    sortSinks(gate, graph);
    int count = gate.sinkCount;
    for (int length = 1; length <= count; length++) {
      if (suffixes.size() < length) {
        suffixes.add(new Demand());
      }
      Demand suffix = suffixes.get(length - 1);
      suffix.clear(gate);
      suffix.add(gate.sinks[count - length].demand, edit.timer.softMax);
      if (length > 1) {
        suffix.add(suffixes.get(length - 2), edit.timer.softMax);
      }
    }
    critical.clear(gate);
    int drawn = random.nextInt(count);
    for (int kept = 0; kept < count; kept++) {
      if (!graph.isPinned(gate.sinks[kept]) && (kept <= 1 || kept == drawn)) {
        proposeSplit(gate, suffixes.get(count - kept - 1));
      }
      critical.add(gate.sinks[kept].demand, edit.timer.softMax);
    }
  }

  private void proposeSplit(Gate gate, Demand rest) {
    double price =
        edit.trial.timePrice * edit.timer.softMax.weight(edit.timer.lateness(gate, rest));
    price = Math.max(price, LEAST_CRITICALITY * edit.timePrice());
    Gate weaker = weakened(gate);
    if (rest.load() > library.unit.capacitance * LEAST_RELIEF) {
      offerSplit(gate, repeater(gate, library, rest.load(), price), rest);
      if (weaker != gate) {
        offerSplit(weaker, repeater(weaker, library, rest.load(), price), rest);
      }
      Gate negation = negationOf(gate);
      CellFamily inverters = library.inverters;
      if (negation != null && inverters != null) {
        offerSplit(
            gate,
            new Gate(gate.literal, sizeFor(inverters, library, rest.load(), price), negation),
            rest);
      } else if (rest.sinkCount > 3) {
        offerSplit(gate, inverterPair(gate, library, rest.load(), price), rest);
      }
    }
    if (critical.sinkCount > 0 && gate.drivers.length > 0 && (mayClone || gate.parent() != null)) {
      SizedCell size = sizeFor(library.familyOf(gate.cell), library, rest.load(), price);
      offerSplit(gate, new Gate(gate.literal, size, gate.drivers.clone()), rest);
      if (weaker != gate) {
        offerSplit(weaker, new Gate(gate.literal, size, gate.drivers.clone()), rest);
      }
    }
  }

  private void offerSplit(Gate first, @Nullable Gate second, Demand rest) {
    if (second != null) {
      edit.offer(first, critical, second, rest);
    }
  }

  /** The gate at the size that suits its critical sinks and one more pin, if that is smaller. */
  private Gate weakened(Gate gate) {
    if (gate.drivers.length == 0) {
      return gate;
    }
    double load = critical.load() + library.unit.capacitance;
    SizedCell size = sizeFor(library.familyOf(gate.cell), library, load, edit.timePrice());
    return size.area < gate.cell.area ? new Gate(gate.literal, size, gate.drivers.clone()) : gate;
  }

  /** A live net with the opposite signal that does not depend on the gate. */
  private @Nullable Gate negationOf(Gate gate) {
    int literal = Literal.not(gate.literal);
    int count = graph.count(literal);
    Gate other = count == 0 ? null : graph.gate(literal, random.nextInt(count));
    return other == null || other.descendsFrom(gate) ? null : other;
  }

  private static @Nullable Gate inverterPair(
      Gate source, SizingLibrary library, double load, double timePrice) {
    CellFamily inverters = library.inverters;
    if (inverters == null) {
      return null;
    }
    SizedCell last = sizeFor(inverters, library, load, timePrice);
    SizedCell first = sizeFor(inverters, library, last.capacitance, timePrice);
    return new Gate(source.literal, last, new Gate(Literal.not(source.literal), first, source));
  }

  private static SizedCell sizeFor(
      CellFamily family, SizingLibrary library, double load, double timePrice) {
    return family.cheapest(load, timePrice, timePrice * library.unit.delay.resistance());
  }
}
