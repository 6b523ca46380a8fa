package dev.gatesmith.approx.components.export;

import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;

/** A component's result for every pair of operands. Every layout has a row for each value of A. */
final class LookupTable {
  private static final int BLOCK_WORDS = 256;
  private static final byte[] NUMPY_MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

  /** NumPy pads its header so that the data start at a multiple of this. */
  private static final int NUMPY_ALIGNMENT = 64;

  private final ComponentKind kind;
  private final int rows;
  private final int columns;

  /** By minterm, in which A has the low bits. */
  private final int[] results;

  LookupTable(ComponentKind kind, Aig graph) {
    this.kind = kind;
    rows = 1 << kind.widthA();
    columns = 1 << kind.widthB();
    results = new int[rows * columns];
    int words = TruthTables.words(graph.inputCount());
    var simulation = new Simulation(graph, Math.min(words, BLOCK_WORDS));
    for (int first = 0; first < words; first += simulation.words()) {
      simulation.runMinterms(first);
      for (int bit = 0; bit < graph.outputCount(); bit++) {
        boolean isSign = kind.isResultSigned() && bit == graph.outputCount() - 1;
        addWhereTrue(
            simulation, graph.output(bit), first * Long.SIZE, isSign ? -1 << bit : 1 << bit);
      }
    }
  }

  /**
   * Little-endian {@code uint16}. Signed operands run from the most negative up, and a signed
   * result has 32,768 added.
   */
  void writeOffsetBinary(OutputStream out) throws IOException {
    int firstRow = kind.signed() ? rows / 2 : 0;
    int firstColumn = kind.signed() ? columns / 2 : 0;
    int offset = kind.isResultSigned() ? -Short.MIN_VALUE : 0;
    ByteBuffer row = ByteBuffer.allocate(Short.BYTES * columns).order(ByteOrder.LITTLE_ENDIAN);
    for (int a = 0; a < rows; a++) {
      row.clear();
      for (int b = 0; b < columns; b++) {
        row.putShort((short) (at(a ^ firstRow, b ^ firstColumn) + offset));
      }
      out.write(row.array());
    }
  }

  /** Version 1.0 of NumPy's format, with {@code int32} indexed by the operands' bits. */
  void writeNumPy(OutputStream out) throws IOException {
    String fields =
        "{'descr': '<i4', 'fortran_order': False, 'shape': (%s, %s), }".formatted(rows, columns);
    int unpadded = NUMPY_MAGIC.length + Short.BYTES + fields.length() + 1;
    String header = fields + " ".repeat(Math.floorMod(-unpadded, NUMPY_ALIGNMENT)) + "\n";
    out.write(NUMPY_MAGIC);
    out.write(header.length());
    out.write(header.length() >> Byte.SIZE);
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    ByteBuffer row = ByteBuffer.allocate(Integer.BYTES * columns).order(ByteOrder.LITTLE_ENDIAN);
    for (int a = 0; a < rows; a++) {
      row.clear();
      for (int b = 0; b < columns; b++) {
        row.putInt(at(a, b));
      }
      out.write(row.array());
    }
  }

  /** An array of {@code int16_t} named {@code lut}, indexed by the operands' bits. */
  String asCArray() {
    String opening =
        "#include <stdint.h>\n\nconst int16_t lut[%s][%s] = {\n".formatted(rows, columns);
    var text = new StringJoiner(",\n", opening, "\n};\n");
    for (int a = 0; a < rows; a++) {
      var row = new StringJoiner(", ", "  {", "}");
      for (int b = 0; b < columns; b++) {
        row.add(Integer.toString(at(a, b)));
      }
      text.add(row.toString());
    }
    return text.toString();
  }

  private int at(int bitsOfA, int bitsOfB) {
    return results[bitsOfB * rows + bitsOfA];
  }

  private void addWhereTrue(Simulation simulation, int literal, int firstMinterm, int weight) {
    int count = Math.min(results.length, Long.SIZE * simulation.words());
    for (int pattern = 0; pattern < count; pattern++) {
      int value = (int) (simulation.word(literal, pattern / Long.SIZE) >>> pattern) & 1;
      results[firstMinterm + pattern] += value * weight;
    }
  }
}
