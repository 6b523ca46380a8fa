package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.util.Arrays;

/** Reads a {@code .names} line and the rows of its cover. */
final class CoverReader {
  private final Source source;
  private final Lines lines;
  private final byte[] bytes;
  private final SmallFunctions functions = new SmallFunctions();
  private final IntList fanins = new IntList();

  /** The characters of the rows' input parts, one row after another. */
  private byte[] rows = new byte[64];

  private int[] factors = new int[8];
  private int rowCount;
  private byte value;

  CoverReader(Source source, Lines lines) {
    this.source = source;
    this.lines = lines;
    bytes = source.bytes();
  }

  /** Stops on the line after the cover, and returns whether there is one. */
  boolean read(BlifModel model) {
    if (lines.count() < 2) {
      throw lines.error(".names needs an output");
    }
    fanins.clear();
    for (int word = 1; word < lines.count() - 1; word++) {
      fanins.add(model.fanin(lines, word));
    }
    int output = model.nets.wire(lines, lines.count() - 1);
    rowCount = 0;
    value = '1';
    boolean more = lines.next();
    for (; more && lines.first(0) != '.'; more = lines.next()) {
      readRow();
    }
    if (!more && rowCount == 0 && !fanins.isEmpty()) {
      throw lines.error("the file is cut short: a cover has no rows, and there is no .end");
    }
    model.graph.drive(output, Literal.negateIf(build(model.graph), value == '0'));
    return more;
  }

  /** A long row may be in several words, where continuation marks broke it. */
  private void readRow() {
    if (fanins.isEmpty() && lines.count() == 1 && lines.is(0, "-")) {
      source.note("a constant given as '-' is not used as a don't-care: it is read as 0");
      return;
    }
    int width = fanins.size();
    int last = lines.count() - 1;
    int at = rowCount * width;
    if (at + width > rows.length) {
      rows = Arrays.copyOf(rows, Math.max(at + width, at + at / 2));
    }
    int filled = 0;
    for (int word = 0; word < last; word++) {
      for (int i = lines.start(word); i < lines.end(word); i++) {
        if (filled == width || (bytes[i] != '0' && bytes[i] != '1' && bytes[i] != '-')) {
          throw badRow();
        }
        rows[at + filled++] = bytes[i];
      }
    }
    if (filled < width || !(lines.is(last, "1") || lines.is(last, "0"))) {
      throw badRow();
    }
    if (rowCount > 0 && lines.first(last) != value) {
      throw lines.error("the cover mixes rows for 0 with rows for 1");
    }
    value = lines.first(last);
    rowCount++;
  }

  private BadInputException badRow() {
    return lines.expected(
        "a row of " + fanins.size() + " inputs (0, 1 or -) and an output (0 or 1)");
  }

  private int build(NetGraph graph) {
    if (rowCount <= 1) {
      return rowCount == 0 ? Literal.FALSE : product(graph);
    }
    var cover = new Cover(fanins.size());
    for (int row = 0; row < rowCount; row++) {
      int cube = cover.addCube();
      for (int variable = 0; variable < fanins.size(); variable++) {
        byte symbol = rows[row * fanins.size() + variable];
        if (symbol != '-') {
          cover.require(cube, variable, symbol == '1');
        }
      }
    }
    return graph.append(functions.ofCover(cover), fanins.toArray())[0];
  }

  private int product(NetGraph graph) {
    if (factors.length < fanins.size()) {
      factors = new int[fanins.size()];
    }
    int count = 0;
    for (int variable = 0; variable < fanins.size(); variable++) {
      if (rows[variable] != '-') {
        factors[count++] = Literal.negateIf(fanins.get(variable), rows[variable] == '0');
      }
    }
    return graph.andAll(factors, count);
  }
}
