package dev.gatesmith.mapper.adder;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A netlist whose vertices can be defined anew, with reference counts that keep the area of the
 * part that the outputs need. The first vertices are the signals of the netlist that it started as.
 */
final class CountedNetlist {
  /**
   * What drives a vertex. Without a cell it is a wire from one output of its only fanin, or with no
   * fanin an input or a constant.
   */
  static final class Definition {
    private final @Nullable LibraryCell cell;
    private final int[] fanins;
    private final int[] literals;
    private final int faninOutput;

    private Definition(@Nullable LibraryCell cell, int[] fanins, int[] literals, int faninOutput) {
      this.cell = cell;
      this.fanins = fanins;
      this.literals = literals;
      this.faninOutput = faninOutput;
    }

    /** The literals are those of the cell's outputs. */
    static Definition cell(LibraryCell cell, int[] fanins, int... literals) {
      return new Definition(cell, fanins, literals, 0);
    }

    static Definition wire(int fanin, int faninOutput) {
      return new Definition(null, new int[] {fanin}, new int[0], faninOutput);
    }
  }

  private static final int UNWRITTEN = -1;

  private final GateNetlist start;
  private final List<Definition> definitions = new ArrayList<>();
  private final IntList references = new IntList();
  private final IntList pending = new IntList();
  private double area;
  private long steps;

  /** Each cell of the netlist has one output. */
  CountedNetlist(MappedNetlist netlist, CellLibrary library) {
    start = netlist.gates();
    for (int input = 0; input < start.inputCount(); input++) {
      add(new Definition(null, new int[0], new int[0], 0));
    }
    for (GateNetlist.Gate gate : start.gates()) {
      LibraryCell cell = null;
      if (gate instanceof GateNetlist.Instance instance) {
        LibraryCell whole = library.find(instance.cell().name()).orElseThrow();
        cell = new LibraryCell(instance.cell(), whole.area(), whole.delays());
      }
      add(new Definition(cell, gate.fanins(), new int[] {netlist.literal(definitions.size())}, 0));
    }
    start.outputs().forEach(output -> count(output, 1));
  }

  /** Returns the new vertex, which nothing reads yet. */
  int add(Definition definition) {
    definitions.add(definition);
    references.add(0);
    return definitions.size() - 1;
  }

  Definition definition(int vertex) {
    return definitions.get(vertex);
  }

  /** The new definition must not depend on the vertex. */
  void define(int vertex, Definition definition) {
    Definition old = definitions.set(vertex, definition);
    if (references.get(vertex) > 0) {
      area += area(definition) - area(old);
      for (int fanin : definition.fanins) {
        count(fanin, 1);
      }
      for (int fanin : old.fanins) {
        count(fanin, -1);
      }
    }
  }

  double area() {
    return area;
  }

  /** The reference counts changed so far, as a measure of work. */
  long steps() {
    return steps;
  }

  /** What the outputs need, depth first. */
  MappedNetlist build() {
    var builder = new MappedNetlist.Builder(start.inputCount());
    int[] signals = new int[definitions.size()];
    Arrays.setAll(signals, vertex -> vertex < start.inputCount() ? vertex : UNWRITTEN);
    for (int output : start.outputs()) {
      pending.add(output);
      while (!pending.isEmpty()) {
        int vertex = pending.last();
        int waiting = pending.size();
        for (int fanin : definitions.get(vertex).fanins) {
          if (signals[fanin] == UNWRITTEN) {
            pending.add(fanin);
          }
        }
        if (pending.size() == waiting && signals[pending.pop()] == UNWRITTEN) {
          signals[vertex] = write(definitions.get(vertex), signals, builder);
        }
      }
    }
    return builder.build(start.outputs().stream().mapToInt(output -> signals[output]).toArray());
  }

  private static int write(Definition definition, int[] signals, MappedNetlist.Builder builder) {
    int[] fanins = new int[definition.fanins.length];
    Arrays.setAll(fanins, pin -> signals[definition.fanins[pin]]);
    if (definition.cell != null) {
      return builder.addCell(definition.cell.cell(), fanins, definition.literals);
    }
    if (fanins.length > 0) {
      return fanins[0] + definition.faninOutput;
    }
    int constant = definition.literals[0];
    return builder.addLut(new long[] {Literal.negationMask(constant)}, fanins, constant);
  }

  /** Adds a reference or takes one away, and does so to the fanins of what starts or ends use. */
  private void count(int root, int change) {
    pending.add(root);
    while (!pending.isEmpty()) {
      int vertex = pending.pop();
      int before = references.get(vertex);
      references.set(vertex, before + change);
      steps++;
      if (before == 0 || before + change == 0) {
        Definition definition = definitions.get(vertex);
        area += change * area(definition);
        for (int fanin : definition.fanins) {
          pending.add(fanin);
        }
      }
    }
  }

  private static double area(Definition definition) {
    return definition.cell == null ? 0 : definition.cell.area();
  }
}
