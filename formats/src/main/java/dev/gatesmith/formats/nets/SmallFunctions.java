package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Synthesizes each function of up to six variables once, however often a netlist repeats it. */
public final class SmallFunctions {
  private final Map<Key, Aig> known = new HashMap<>();

  private record Key(int variables, long table) {}

  public Aig ofCover(Cover cover) {
    return cover.variables() > TruthTables.WORD_VARIABLES
        ? TableSynthesis.ofCover(cover)
        : known.computeIfAbsent(
            new Key(cover.variables(), cover.table()[0]), key -> TableSynthesis.ofCover(cover));
  }

  /** Bit {@code m} of {@code bits} is the value at minterm {@code m}. */
  public Aig ofTable(BitSet bits, int variables) {
    long[] table = TruthTables.of(bits, variables);
    return table.length > 1
        ? TableSynthesis.ofTable(table, variables)
        : known.computeIfAbsent(
            new Key(variables, table[0]), key -> TableSynthesis.ofTable(table, variables));
  }
}
