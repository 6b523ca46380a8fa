package dev.gatesmith.formats.xaiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.formats.aiger.AigerWriter;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Writes a LUT netlist as XAIGER. The format has no truth tables: a LUT is a root gate and its
 * leaves, and the reader evaluates the gates between them. So each LUT gets a cone of its own,
 * which shares no gate with another.
 */
public final class XaigerWriter {
  private final Xaiger source;
  private final int firstGate;

  /** Two fanin literals for each gate, the greater first. */
  private final IntList gates = new IntList();

  /** For each LUT its root, its number of leaves and its leaves. */
  private final IntList luts = new IntList();

  private int lutCount;
  private int mostLeaves;

  private XaigerWriter(Xaiger source) {
    this.source = source;
    firstGate = source.logic().firstGate();
  }

  /**
   * The source's boxes and flip-flops around other logic.
   *
   * @param netlist LUTs whose first fanin is on the fastest pin
   * @param structure gives a LUT's function as a graph with one output
   */
  public static byte[] encode(
      Xaiger source, GateNetlist netlist, Function<GateNetlist.Lut, Aig> structure) {
    var writer = new XaigerWriter(source);
    int[] literals = new int[netlist.inputCount() + netlist.gates().size()];
    Arrays.setAll(literals, signal -> Literal.of(signal + 1));
    int signal = netlist.inputCount();
    for (GateNetlist.Gate gate : netlist.gates()) {
      int[] pins = Arrays.stream(gate.fanins()).map(fanin -> literals[fanin]).toArray();
      literals[signal++] = writer.addLut(structure.apply((GateNetlist.Lut) gate), pins);
    }
    var bytes = new ByteArrayOutputStream();
    var out = new Sink(bytes);
    writer.writeLogic(netlist.outputs().stream().map(output -> literals[output]).toList(), out);
    writer.writeSections(out);
    out.flush();
    return bytes.toByteArray();
  }

  /** Returns a constant, or the plain literal of the root, so that Yosys adds no inverter. */
  private int addLut(Aig function, int[] pins) {
    int firstOwnGate = nextGate();
    AndGates folding =
        (a, b) ->
            Literal.isTrivialAnd(Math.min(a, b), Math.max(a, b))
                ? Literal.trivialAnd(Math.min(a, b), Math.max(a, b))
                : addGate(a, b);
    int root = folding.append(function, pins)[0];
    if (root <= Literal.TRUE) {
      return root;
    }
    if (Literal.isNegated(root) || Literal.node(root) < firstOwnGate) {
      root = addGate(root, root);
    }
    int[] leaves = Arrays.stream(pins).map(Literal::node).filter(n -> n > 0).distinct().toArray();
    luts.add(Literal.node(root));
    luts.add(leaves.length);
    Arrays.stream(leaves).forEach(luts::add);
    lutCount++;
    mostLeaves = Math.max(mostLeaves, leaves.length);
    return root;
  }

  private int addGate(int a, int b) {
    int gate = nextGate();
    gates.add(Math.max(a, b));
    gates.add(Math.min(a, b));
    return Literal.of(gate);
  }

  private int nextGate() {
    return firstGate + gates.size() / 2;
  }

  private void writeLogic(List<Integer> outputs, Sink out) {
    out.put("aig ").number(nextGate() - 1).put(' ').number(firstGate - 1).put(" 0 ");
    out.number(outputs.size()).put(' ').number(gates.size() / 2).put('\n');
    outputs.forEach(output -> out.number(output).put('\n'));
    for (int at = 0; at < gates.size(); at += 2) {
      AigerWriter.putGate(out, firstGate + at / 2, gates.get(at), gates.get(at + 1));
    }
  }

  private void writeSections(Sink out) {
    out.put('c');
    var boxes = new IntList();
    int primaryOutputs = source.logic().outputCount();
    for (Xaiger.Box box : source.boxes()) {
      List.of(box.inputs(), box.outputs(), box.id(), box.serial()).forEach(boxes::add);
      primaryOutputs -= box.inputs();
    }
    int[] counts = {
      XaigerReader.VERSION,
      source.logic().inputCount(),
      source.logic().outputCount(),
      source.arrivals().size(),
      primaryOutputs,
      source.boxes().size()
    };
    writeSection('h', counts, boxes.toArray(), out);
    writeSection('m', new int[] {lutCount, mostLeaves}, luts.toArray(), out);
    writeCounted('r', source.clockClasses(), out);
    writeCounted('s', source.initialValues(), out);
  }

  private static void writeCounted(char letter, List<Integer> values, Sink out) {
    if (!values.isEmpty()) {
      int[] words = values.stream().mapToInt(Integer::intValue).toArray();
      writeSection(letter, new int[] {words.length}, words, out);
    }
  }

  private static void writeSection(char letter, int[] counts, int[] words, Sink out) {
    putWord(Integer.BYTES * (counts.length + words.length), out.put(letter));
    Arrays.stream(counts).forEach(word -> putWord(word, out));
    Arrays.stream(words).forEach(word -> putWord(word, out));
  }

  private static void putWord(int word, Sink out) {
    for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      out.put((char) (word >>> shift & 0xff));
    }
  }
}
