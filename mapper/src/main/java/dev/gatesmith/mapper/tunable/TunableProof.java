package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.Arrays;

/**
 * Proves, for all values of the parameters at once, that a netlist configured by its tuning circuit
 * equals the source, and that no two switches of one sink are on together.
 */
public final class TunableProof {
  private static final long CONFLICTS = 2_000_000;
  private static final long CONFLICTS_PER_GATE = 20;

  private TunableProof() {}

  /** A short circuit shows as a difference at the output after the source's last. */
  public static Verdict check(Aig source, TunableNetlist netlist, Budget budget) {
    var expected = new AigBuilder(source.inputCount(), source.gateCount());
    expected.addOutputs(expected.append(source, expected.inputs()));
    expected.addOutput(Literal.FALSE);
    Aig configured = withShortCircuitOutput(netlist);
    var options =
        Equivalence.Options.withConflicts(CONFLICTS + CONFLICTS_PER_GATE * configured.gateCount());
    return Equivalence.check(expected.build(), configured, options, budget);
  }

  /** The netlist and its tuning circuit as one graph. */
  private static Aig withShortCircuitOutput(TunableNetlist netlist) {
    var gates = new AigBuilder(netlist.inputCount());
    int[] parameters = netlist.parameters().stream().mapToInt(gates::input).toArray();
    int[] allBits = gates.append(netlist.tuning(), parameters);
    int[] literals = Arrays.copyOf(gates.inputs(), gates.inputCount() + netlist.elements().size());
    // As on the chip, a parameter reaches the logic only through the configuration.
    netlist.parameters().forEach(parameter -> literals[parameter] = Literal.FALSE);
    int signal = netlist.inputCount();
    int firstBit = 0;
    int isShorted = Literal.FALSE;
    for (TunableNetlist.Element element : netlist.elements()) {
      int[] pins = element.fanins().stream().mapToInt(fanin -> literals[fanin]).toArray();
      int[] bits = Arrays.copyOfRange(allBits, firstBit, firstBit + element.bitCount());
      firstBit += bits.length;
      literals[signal++] = element.build(gates, pins, bits);
      if (element instanceof TunableNetlist.Connections) {
        isShorted = gates.or(isShorted, atLeastTwo(gates, bits));
      }
    }
    netlist.outputs().forEach(output -> gates.addOutput(literals[output]));
    gates.addOutput(isShorted);
    return gates.build();
  }

  private static int atLeastTwo(AndGates gates, int[] literals) {
    int any = Literal.FALSE;
    int two = Literal.FALSE;
    for (int literal : literals) {
      two = gates.or(two, gates.and(any, literal));
      any = gates.or(any, literal);
    }
    return two;
  }
}
