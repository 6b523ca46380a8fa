package dev.gatesmith.formats;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A library of one cell. */
final class TestCells {
  static final Cell NAND = nand();

  private TestCells() {}

  static Optional<Cell> find(String name) {
    return Optional.of(NAND).filter(cell -> cell.name().equals(name));
  }

  private static Cell nand() {
    var builder = new AigBuilder(2);
    builder.addOutput(Literal.not(builder.and(builder.input(0), builder.input(1))));
    return new Cell("nand2", List.of("A", "B"), List.of("Y"), builder.build(), Set.of("VDD"));
  }
}
