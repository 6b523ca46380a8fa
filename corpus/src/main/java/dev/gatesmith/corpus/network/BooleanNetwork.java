package dev.gatesmith.corpus.network;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** A circuit of generic gates. Each gate is an instance of one, or a constant. */
public record BooleanNetwork(GateNetlist netlist) {
  /** The random patterns behind a probability are 2 to this power; fewer inputs are enumerated. */
  private static final int PATTERN_BITS = 12;

  /** Inverters and constants are not counted. */
  public int gateCount() {
    return (int) netlist.gates().stream().filter(BooleanNetwork::isCounted).count();
  }

  public int inverterCount() {
    return (int) netlist.gates().stream().filter(gate -> gate.fanins().length == 1).count();
  }

  /** Inverters add no level. */
  public int depth() {
    return depth(netlist, BooleanNetwork::isCounted);
  }

  /** The most gates of the counted kinds on a path of any netlist. */
  public static int depth(GateNetlist netlist, Predicate<GateNetlist.Gate> isCounted) {
    int[] levels = new int[netlist.inputCount() + netlist.gates().size()];
    int signal = netlist.inputCount();
    for (GateNetlist.Gate gate : netlist.gates()) {
      for (int fanin : gate.fanins()) {
        levels[signal] = Math.max(levels[signal], levels[fanin]);
      }
      levels[signal++] += isCounted.test(gate) ? 1 : 0;
    }
    return netlist.outputs().stream().mapToInt(output -> levels[output]).max().orElse(0);
  }

  /** Replaces each gate by the ANDs that define it. */
  public Aig toAig() {
    var builder = new AigBuilder(netlist.inputCount(), netlist.gates().size());
    int[] literals = expandInto(builder);
    netlist.outputs().forEach(output -> builder.addOutput(literals[output]));
    return builder.build();
  }

  /** The same gates as truth tables, which Verilog holds without a library. */
  public GateNetlist asTables() {
    var tables = new IdentityHashMap<Cell, long[]>();
    var gates = new ArrayList<GateNetlist.Gate>();
    for (GateNetlist.Gate gate : netlist.gates()) {
      gates.add(
          gate instanceof GateNetlist.Instance instance
              ? new GateNetlist.Lut(
                  tables.computeIfAbsent(instance.cell(), LibraryCell::table), gate.fanins())
              : gate);
    }
    return new GateNetlist(netlist.inputCount(), gates, netlist.outputs());
  }

  /**
   * For each signal, its share of ones under uniform inputs. The patterns depend only on the seed
   * and the number of inputs, so equivalent nodes of two networks get the same figure.
   */
  public double[] probabilities(long seed) {
    int inputs = netlist.inputCount();
    var builder = new AigBuilder(inputs, netlist.gates().size());
    builder.addOutputs(expandInto(builder));
    Aig signals = builder.build();
    var simulation = new Simulation(signals, 1);
    var random = new SplittableRandom(seed);
    int words = TruthTables.words(Math.min(inputs, PATTERN_BITS));
    double[] shares = new double[signals.outputCount()];
    for (int word = 0; word < words; word++) {
      for (int input = 0; input < inputs; input++) {
        long patterns =
            inputs <= PATTERN_BITS ? TruthTables.variable(input, word) : random.nextLong();
        simulation.setInput(input, 0, patterns);
      }
      simulation.run();
      for (int signal = 0; signal < shares.length; signal++) {
        shares[signal] += Long.bitCount(simulation.word(signals.output(signal), 0));
      }
    }
    Arrays.setAll(shares, signal -> shares[signal] / (words * Long.SIZE));
    return shares;
  }

  /** Returns the literal of each signal. */
  private int[] expandInto(AigBuilder builder) {
    int signal = netlist.inputCount();
    int[] literals = Arrays.copyOf(builder.inputs(), signal + netlist.gates().size());
    for (GateNetlist.Gate gate : netlist.gates()) {
      if (gate instanceof GateNetlist.Instance instance) {
        int[] fanins = new int[gate.fanins().length];
        Arrays.setAll(fanins, pin -> literals[gate.fanins()[pin]]);
        literals[signal++] = builder.append(instance.cell().function(), fanins)[0];
      } else {
        boolean isOne = (((GateNetlist.Lut) gate).table()[0] & 1) == 1;
        literals[signal++] = isOne ? Literal.TRUE : Literal.FALSE;
      }
    }
    return literals;
  }

  private static boolean isCounted(GateNetlist.Gate gate) {
    return gate.fanins().length > 1;
  }
}
