package dev.gatesmith.formats.table;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.BitSet;

/** Truth tables as the IWLS contests give them: one output a line, highest minterm first. */
public final class TruthFile {
  /** The words simulated at once, which bounds the memory for a large graph. */
  private static final int BATCH_WORDS = 16;

  private TruthFile() {}

  public static Design read(Source source) {
    var lines = new Lines(source, "");
    var tables = new ArrayList<long[]>();
    int length = 0;
    while (lines.next()) {
      int found = lines.end(0) - lines.start(0);
      BitSet bits = readBits(lines, source.bytes());
      if (length > 0 && found != length) {
        throw lines.error("this table has " + found + " bits, but the first has " + length);
      }
      if (Integer.bitCount(found) != 1) {
        throw lines.error("the table has " + found + " bits, which is not a power of two");
      }
      length = found;
      int inputs = Integer.numberOfTrailingZeros(length);
      source.requireWithin(inputs, source.limits().tableInputs(), "inputs", lines.line());
      source.requirePorts(tables.size() + 1L, "outputs", lines.line());
      // No function needs more gates than a quarter of its table's bits, give or take a few.
      source.requireNodes((tables.size() + 1L) * (length / 4), lines.line());
      tables.add(TruthTables.of(bits, inputs));
    }
    if (tables.isEmpty()) {
      throw lines.error("the file is empty but for comments");
    }
    Aig logic = TableSynthesis.ofTables(tables, Integer.numberOfTrailingZeros(length));
    return new Design(source.stem(), logic, Boundary.unnamed(logic.inputCount(), tables.size()));
  }

  public static void write(Aig logic, Sink out) {
    int limit = Limits.DEFAULT.tableInputs();
    if (logic.inputCount() > limit) {
      throw new BadInputException(
          "a truth table holds at most "
              + limit
              + " inputs, and the circuit has "
              + logic.inputCount());
    }
    if ((long) logic.outputCount() << logic.inputCount() > 4L * Limits.DEFAULT.nodes()) {
      throw new BadInputException(
          "the circuit's truth tables are larger than the limit for a file");
    }
    for (long[] table : tables(logic)) {
      for (int minterm = (1 << logic.inputCount()) - 1; minterm >= 0; minterm--) {
        out.put(((table[minterm / Long.SIZE] >>> minterm) & 1) == 0 ? '0' : '1');
      }
      out.put('\n');
    }
  }

  private static BitSet readBits(Lines lines, byte[] bytes) {
    var bits = new BitSet();
    int last = lines.end(0) - 1;
    for (int at = lines.start(0); at <= last; at++) {
      if (lines.count() > 1 || (bytes[at] != '0' && bytes[at] != '1')) {
        throw lines.expected("a truth table of 0s and 1s");
      }
      if (bytes[at] == '1') {
        bits.set(last - at);
      }
    }
    return bits;
  }

  private static long[][] tables(Aig logic) {
    int words = TruthTables.words(logic.inputCount());
    long[][] tables = new long[logic.outputCount()][words];
    var simulation = new Simulation(logic, Math.min(words, BATCH_WORDS));
    for (int first = 0; first < words; first += simulation.words()) {
      simulation.runMinterms(first);
      for (int output = 0; output < tables.length; output++) {
        for (int word = 0; word < simulation.words(); word++) {
          tables[output][first + word] = simulation.word(logic.output(output), word);
        }
      }
    }
    return tables;
  }
}
