package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A user's input vectors: one a row, with a 0 or 1 for each input. Without a header row the bits
 * are in the circuit's order. A header names inputs or buses, in any order. Immutable.
 */
public final class VectorFile {
  private static final int MAX_INPUTS = Limits.DEFAULT.ports();

  /** The vectors in the order of one circuit's inputs, and what the user should know of them. */
  public record Fitted(Vectors vectors, List<String> notes) {}

  /** The last row of text before the vectors. It has no names if there is none. */
  private record Header(int line, List<String> names) {}

  private final String name;
  private final Header header;
  private final List<String> notes;
  private final int firstLine;

  /** The number of bits in each cell of the first vector. */
  private final int[] cellWidths;

  private final int count;
  private final long[][] columns;

  private VectorFile(Source source) {
    name = source.name();
    var rows = new VectorRows(source);
    var last = new Header(0, List.of());
    boolean hasRow = rows.next();
    for (; hasRow && rows.isText(); hasRow = rows.next()) {
      if (last.line > 0) {
        source.note("line " + last.line + " is taken for a title, and skipped");
      }
      // Excel's "sep=;" only names the separator.
      last = rows.text(0).equals("sep=") ? last : new Header(rows.line(), rows.cells());
    }
    if (!hasRow) {
      throw BadInputException.in(name, "holds no vector");
    }
    header = last;
    firstLine = rows.line();
    var bits = new BitSet();
    cellWidths = readRow(rows, bits, 0);
    int width = Arrays.stream(cellWidths).sum();
    source.requireWithin(width, MAX_INPUTS, "inputs", firstLine);
    int read = 1;
    for (; rows.next(); read++) {
      requireLikeFirst(rows, readRow(rows, bits, read * width), width);
    }
    count = read;
    columns = new long[width][(count + Long.SIZE - 1) / Long.SIZE];
    for (int at = bits.nextSetBit(0); at >= 0; at = bits.nextSetBit(at + 1)) {
      int row = at / width;
      columns[at % width][row / Long.SIZE] |= 1L << row;
    }
    notes = source.notes();
  }

  public static VectorFile read(Path file) {
    return new VectorFile(Source.read(file, Limits.DEFAULT));
  }

  /** Refuses vectors that do not have one bit for each of a circuit's inputs. */
  public Fitted fittedTo(String file, Design design) {
    List<String> inputs = design.logicInputNames();
    List<List<Integer>> named = inputsOfColumns(inputs);
    boolean isByName = named.stream().anyMatch(bits -> !bits.isEmpty());
    if (isByName) {
      requireKnownColumns(file, named, inputs);
    }
    if (columns.length != inputs.size()) {
      String kinds = design.latches().isEmpty() ? "inputs" : "inputs and latches";
      throw BadInputException.at(
          name,
          firstLine,
          "a vector has %s bits, but %s has %s %s"
              .formatted(columns.length, file, inputs.size(), kinds));
    }
    long[][] ordered = columns.clone();
    int column = 0;
    for (List<Integer> bits : named) {
      for (int input : bits) {
        ordered[input] = columns[column++];
      }
    }
    var all = new ArrayList<>(notes);
    if (header.line > 0 && !isByName) {
      all.add(
          "%s: line %s names no input of %s, so it is skipped and the bits are taken in the circuit's order"
              .formatted(name, header.line, file));
    }
    return new Fitted(new Vectors(count, ordered), List.copyOf(all));
  }

  /** Returns the number of bits in each cell. */
  private static int[] readRow(VectorRows rows, BitSet bits, int start) {
    int[] widths = new int[rows.cellCount()];
    int at = start;
    for (int cell = 0; cell < widths.length; cell++) {
      widths[cell] = rows.readBits(cell, bits, at);
      if (widths[cell] < 0) {
        throw rows.error(
            "a vector is a 0 or 1 for each input, which "
                + Source.quote(rows.text(cell))
                + " is not");
      }
      at += widths[cell];
    }
    return widths;
  }

  private void requireLikeFirst(VectorRows rows, int[] widths, int width) {
    int found = Arrays.stream(widths).sum();
    if (found != width) {
      throw rows.error(
          "this vector has %s bits, but that on line %s has %s".formatted(found, firstLine, width));
    }
    if (cellWidths.length == header.names.size() && !Arrays.equals(widths, cellWidths)) {
      throw rows.error("this vector's cells are not as wide as those on line " + firstLine);
    }
  }

  /** For each name of the header, the input or the bits of the bus that it names; else none. */
  private List<List<Integer>> inputsOfColumns(List<String> inputs) {
    Map<String, List<Integer>> exact = new HashMap<>();
    Map<String, List<Integer>> anyCase = new HashMap<>();
    for (int input = 0; input < inputs.size() && header.line > 0; input++) {
      String bit = inputs.get(input);
      int bracket = bit.lastIndexOf('[');
      for (String key : bracket > 0 ? Set.of(bit, bit.substring(0, bracket)) : Set.of(bit)) {
        exact.computeIfAbsent(key, unused -> new ArrayList<>()).add(input);
        anyCase
            .computeIfAbsent(key.toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
            .add(input);
      }
    }
    return header.names.stream()
        .map(
            column ->
                exact.getOrDefault(
                    column, anyCase.getOrDefault(column.toLowerCase(Locale.ROOT), List.of())))
        .toList();
  }

  /** Each input must be named once, and a bus must have all its bits in its cell. */
  private void requireKnownColumns(String file, List<List<Integer>> named, List<String> inputs) {
    var seen = new BitSet();
    for (int column = 0; column < named.size(); column++) {
      String title = "the column " + Source.quote(header.names.get(column));
      List<Integer> bits = named.get(column);
      if (bits.isEmpty()) {
        throw BadInputException.at(
            name,
            header.line,
            title
                + " is no input of "
                + file
                + ", whose inputs are "
                + Source.abridge(inputs, ", "));
      }
      if (bits.stream().anyMatch(seen::get)) {
        throw BadInputException.at(name, header.line, title + " names an input a second time");
      }
      bits.forEach(seen::set);
      if (cellWidths.length == named.size() && cellWidths[column] != bits.size()) {
        throw BadInputException.at(
            name,
            firstLine,
            "%s needs %s bits, lowest first, but has %s"
                .formatted(title, bits.size(), cellWidths[column]));
      }
    }
    if (seen.cardinality() < inputs.size()) {
      throw BadInputException.at(
          name,
          header.line,
          "no column is for the input " + Source.quote(inputs.get(seen.nextClearBit(0))));
    }
  }
}
