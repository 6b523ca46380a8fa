package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Takes elements in topological order. Their configuration bits are literals of the tuning gates.
 */
final class TunableBuilder {
  private final int inputCount;
  private final List<Integer> parameters;
  private final List<TunableNetlist.Element> elements = new ArrayList<>();
  private final AigBuilder tuning;
  private int constantOne = -1;

  TunableBuilder(int inputCount, List<Integer> parameters) {
    this.inputCount = inputCount;
    this.parameters = parameters;
    tuning = new AigBuilder(parameters.size());
  }

  AigBuilder tuning() {
    return tuning;
  }

  /** Returns the LUT's signal. It is a fixed LUT if all its bits are constant. */
  int addLut(List<Integer> fanins, int[] bits) {
    if (Arrays.stream(bits).anyMatch(bit -> bit > Literal.TRUE)) {
      tuning.addOutputs(bits);
      return add(new TunableNetlist.TunableLut(List.copyOf(fanins)));
    }
    var ones = new BitSet();
    for (int minterm = 0; minterm < bits.length; minterm++) {
      ones.set(minterm, bits[minterm] == Literal.TRUE);
    }
    List<Long> table = Arrays.stream(TruthTables.of(ones, fanins.size())).boxed().toList();
    return add(new TunableNetlist.FixedLut(List.copyOf(fanins), table));
  }

  /** Returns the sink's signal, which is the source's own if that is always connected. */
  int addConnections(List<Integer> sources, int[] switches) {
    if (sources.isEmpty()) {
      return addLut(List.of(), new int[] {Literal.FALSE});
    }
    if (sources.size() == 1 && switches[0] == Literal.TRUE) {
      return sources.get(0);
    }
    tuning.addOutputs(switches);
    return add(new TunableNetlist.Connections(List.copyOf(sources)));
  }

  int constantOne() {
    constantOne = constantOne < 0 ? addLut(List.of(), new int[] {Literal.TRUE}) : constantOne;
    return constantOne;
  }

  TunableNetlist build(List<Integer> outputs) {
    return new TunableNetlist(inputCount, parameters, elements, outputs, tuning.build());
  }

  private int add(TunableNetlist.Element element) {
    elements.add(element);
    return inputCount + elements.size() - 1;
  }
}
