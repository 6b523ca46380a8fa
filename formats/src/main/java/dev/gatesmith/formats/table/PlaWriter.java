package dev.gatesmith.formats.table;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.DeepStack;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.formats.nets.NameRules;
import dev.gatesmith.formats.nets.NetlistBody;
import dev.gatesmith.formats.nets.PortNames;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes a combinational design as a PLA, in which outputs share equal rows. */
public final class PlaWriter {
  private static final int MAX_ROWS = 200_000;
  private static final long MAX_CHARACTERS = 1L << 26;

  private PlaWriter() {}

  public static void write(Design design, Sink out, Consumer<String> notes) {
    Map<String, BitSet> rows = DeepStack.call(() -> rows(design.logic()));
    out.put(".i ").number(design.inputCount()).put("\n.o ").number(design.outputCount()).put('\n');
    var rules = new NameRules("PLA", name -> NameRules.word(name, "|"), true);
    var ports = new PortNames(new NetlistBody(design, Optional.empty()), rules, notes);
    names(".ilb ", design.boundary().inputs(), ports.inputs(), out);
    names(".ob ", design.boundary().outputs(), ports.outputs(), out);
    out.put(".p ").number(rows.size()).put('\n');
    rows.forEach(
        (cube, outputs) -> {
          out.put(cube).put(' ');
          for (int output = 0; output < design.outputCount(); output++) {
            out.put(outputs.get(output) ? '1' : '0');
          }
          out.put('\n');
        });
    out.put(".e\n");
  }

  private static Map<String, BitSet> rows(Aig logic) {
    if (logic.inputCount() > Collapser.MAX_INPUTS) {
      throw new BadInputException(
          "a PLA is written for at most "
              + Collapser.MAX_INPUTS
              + " inputs, and the circuit has "
              + logic.inputCount());
    }
    long maxRows =
        Math.min(MAX_ROWS, MAX_CHARACTERS / (logic.inputCount() + logic.outputCount() + 2));
    var rows = new LinkedHashMap<String, BitSet>();
    Collapser.collapse(
        logic,
        (cube, output) -> {
          rows.computeIfAbsent(cube, key -> new BitSet()).set(output);
          if (rows.size() > maxRows) {
            throw Collapser.tooLarge();
          }
        });
    return rows;
  }

  private static void names(String keyword, List<String> given, String[] names, Sink out) {
    if (!given.stream().allMatch(String::isEmpty)) {
      out.put(keyword).put(String.join(" ", names)).put('\n');
    }
  }
}
