package dev.gatesmith.formats.table;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;

/** Reads a binary-valued PLA. Each output is true exactly on its on-set. */
public final class PlaReader {
  /** On-sets and off-sets are compared row by row, so only in files of up to this many rows. */
  private static final int MAX_COMPARED_ROWS = 10_000;

  private final Source source;
  private final Lines lines;
  private final List<PlaRow> rows = new ArrayList<>();
  private int inputs = -1;
  private int outputs = -1;
  private int promisedRows = -1;
  private List<String> inputNames = List.of();
  private List<String> outputNames = List.of();
  private String type = "fd";
  private boolean hasDashedOutput;

  private PlaReader(Source source) {
    this.source = source;
    lines = new Lines(source, "");
  }

  public static Design read(Source source) {
    return new PlaReader(source).read();
  }

  private Design read() {
    boolean ended = false;
    for (boolean first = true; lines.next(); first = false) {
      if (first && lines.first(0) != '.' && !looksLikeRow()) {
        source.note(
            "the first line is taken for a title: "
                + Source.quote(String.join(" ", lines.words(0))));
      } else if (ended) {
        throw lines.expected("nothing after .e");
      } else if (lines.is(0, ".e") || lines.is(0, ".end")) {
        ended = true;
      } else if (lines.first(0) == '.') {
        readKeyword();
      } else {
        readRow();
      }
    }
    requireSizes();
    source.requirePorts(Math.max(inputs, outputs), "ports", lines.line());
    checkEnd(ended);
    if (type.endsWith("r") && rows.size() <= MAX_COMPARED_ROWS) {
      refuseContradictions();
    }
    if (type.equals("fr") || (hasDashedOutput && type.contains("d"))) {
      source.note("don't-cares are not used: each output is true exactly on its on-set");
    }
    var boundary =
        Boundary.combinational(orUnnamed(inputNames, inputs), orUnnamed(outputNames, outputs));
    return new Design(source.stem(), build(), boundary);
  }

  private void readKeyword() {
    String keyword = lines.word(0);
    switch (keyword) {
      case ".i" -> inputs = size(inputs, "inputs", source.limits().ports());
      case ".o" -> outputs = size(outputs, "outputs", source.limits().ports());
      case ".p" -> promisedRows = size(promisedRows, "rows", source.limits().nodes());
      case ".ilb" -> inputNames = names(inputs, ".i");
      case ".ob" -> outputNames = names(outputs, ".o");
      case ".type" -> {
        type = String.join(" ", lines.words(1));
        if (!List.of("f", "fd", "fr", "fdr").contains(type)) {
          throw lines.expected(".type f, fd, fr or fdr");
        }
      }
      case ".phase", ".pair", ".model" -> source.note(keyword + " is not used or kept");
      case ".mv", ".kiss", ".label", ".symbolic", ".symbolic-output" ->
          throw lines.error(keyword + " is not supported: variables must be binary");
      default -> throw lines.expected("a PLA keyword");
    }
  }

  private int size(int earlier, String what, int limit) {
    if (lines.count() != 2 || !lines.word(1).matches("[0-9]{1,18}")) {
      throw lines.expected("the number of " + what);
    }
    long size = Long.parseLong(lines.word(1));
    source.requireWithin(size, limit, what, lines.line());
    if (earlier >= 0 && earlier != size) {
      throw lines.error("the number of " + what + " is given twice");
    }
    return (int) size;
  }

  /** The names may go on over several lines, as espresso allows. */
  private List<String> names(int count, String keyword) {
    if (count < 0) {
      throw lines.error(keyword + " must come before the names");
    }
    int line = lines.line();
    var names = new ArrayList<>(lines.words(1));
    while (names.size() < count && lines.next() && lines.first(0) != '.' && !looksLikeRow()) {
      names.addAll(lines.words(0));
    }
    if (names.size() != count) {
      throw source.error(line, names.size() + " names are given, but " + keyword + " is " + count);
    }
    return names;
  }

  private boolean looksLikeRow() {
    return lines.words(0).stream()
        .flatMapToInt(String::chars)
        .allMatch(c -> "01234-~|".indexOf(c) >= 0);
  }

  /** A row may go on over several lines, but must end where a line does. */
  private void readRow() {
    requireSizes();
    var row = new PlaRow(lines.line());
    source.requireNodes(8L * rows.size(), row.line());
    int column = readColumns(row, 0);
    while (column < inputs + outputs) {
      if (!lines.next()) {
        throw source.error(row.line(), "the file is cut short within a row");
      }
      if (lines.first(0) == '.') {
        throw badWidth(row);
      }
      column = readColumns(row, column);
    }
    rows.add(row);
  }

  private int readColumns(PlaRow row, int first) {
    byte[] bytes = source.bytes();
    int column = first;
    for (int word = 0; word < lines.count(); word++) {
      for (int at = lines.start(word); at < lines.end(word); at++) {
        if (bytes[at] != '|') {
          if (column == inputs + outputs) {
            throw badWidth(row);
          }
          readColumn(row, column++, bytes[at]);
        }
      }
    }
    return column;
  }

  private void readColumn(PlaRow row, int column, byte symbol) {
    boolean input = column < inputs;
    if (symbol == '1' || (symbol == '4' && !input)) {
      (input ? row.ones() : row.on()).set(input ? column : column - inputs);
    } else if (symbol == '0') {
      (input ? row.zeros() : row.off()).set(input ? column : column - inputs);
    } else if (symbol == '-' || symbol == '2') {
      hasDashedOutput |= !input;
    } else if (input || (symbol != '~' && symbol != '3')) {
      throw lines.expected("a row of 0, 1 and -");
    }
  }

  private BadInputException badWidth(PlaRow row) {
    return source.error(
        row.line(), "the row does not have " + inputs + " inputs and " + outputs + " outputs");
  }

  private void requireSizes() {
    if (inputs < 0 || outputs < 0) {
      throw lines.error("a PLA starts with .i and .o; this one lacks them, or is empty");
    }
  }

  private void checkEnd(boolean ended) {
    if (!ended && (rows.size() < promisedRows || (rows.isEmpty() && promisedRows < 0))) {
      throw lines.error(
          "the file is cut short: it ends after " + rows.size() + " rows, without .e");
    }
    if (promisedRows >= 0 && promisedRows != rows.size()) {
      source.note(".p counts " + promisedRows + " rows, but the file has " + rows.size());
    } else if (!ended && promisedRows < 0) {
      source.note("there is no .e, which PLA allows; check that the file is not cut short");
    }
  }

  private void refuseContradictions() {
    for (int later = 0; later < rows.size(); later++) {
      PlaRow row = rows.get(later);
      for (PlaRow earlier : rows.subList(0, later)) {
        if (row.contradicts(earlier) || earlier.contradicts(row)) {
          throw source.error(
              row.line(), "the on-set and the off-set overlap, here and on line " + earlier.line());
        }
      }
    }
  }

  private Aig build() {
    var builder = new AigBuilder(inputs);
    var functions = new SmallFunctions();
    var rowsOfOutput = new HashMap<Integer, List<PlaRow>>();
    long literals = 0;
    for (PlaRow row : rows) {
      literals +=
          (row.ones().cardinality() + row.zeros().cardinality() + 1L) * row.on().cardinality();
      // Factoring leaves far fewer gates than there were literals.
      source.requireNodes(literals / 4, row.line());
      row.on().stream()
          .forEach(o -> rowsOfOutput.computeIfAbsent(o, k -> new ArrayList<>()).add(row));
    }
    for (int output = 0; output < outputs; output++) {
      List<PlaRow> on = rowsOfOutput.get(output);
      builder.addOutput(on == null ? Literal.FALSE : build(on, builder, functions));
    }
    return builder.build();
  }

  /** Builds one output over just the inputs that its rows mention. */
  private static int build(List<PlaRow> on, AigBuilder builder, SmallFunctions functions) {
    var mentioned = new BitSet();
    for (PlaRow row : on) {
      mentioned.or(row.ones());
      mentioned.or(row.zeros());
    }
    int[] support = mentioned.stream().toArray();
    var cover = new Cover(support.length);
    for (PlaRow row : on) {
      int cube = cover.addCube();
      row.ones().stream().forEach(v -> cover.require(cube, Arrays.binarySearch(support, v), true));
      row.zeros().stream()
          .forEach(v -> cover.require(cube, Arrays.binarySearch(support, v), false));
    }
    int[] leaves = mentioned.stream().map(builder::input).toArray();
    return builder.append(functions.ofCover(cover), leaves)[0];
  }

  private static List<String> orUnnamed(List<String> names, int count) {
    return names.isEmpty() ? Collections.nCopies(count, "") : names;
  }
}
