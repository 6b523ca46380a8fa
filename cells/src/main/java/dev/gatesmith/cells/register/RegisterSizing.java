package dev.gatesmith.cells.register;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;

/** Gives registers the next larger cell of the same pins and function. */
public final class RegisterSizing {
  private RegisterSizing() {}

  /**
   * Empty if none of them has a larger size.
   *
   * @param firstInstance the instances before it stay as they are
   * @param inputs the inputs of the logic whose drivers should grow
   */
  public static Optional<Design> upsize(
      Design design, int firstInstance, BitSet inputs, CellLibrary library) {
    var instances = new ArrayList<>(design.instances());
    boolean changed = false;
    int input = design.portInputCount();
    for (int i = 0; i < instances.size(); i++) {
      KeptInstance old = instances.get(i);
      int end = input + old.outputBits().size();
      Optional<KeptCell> larger =
          i < firstInstance || inputs.get(input, end).isEmpty()
              ? Optional.empty()
              : nextSize(old.cell(), library);
      if (larger.isPresent()) {
        changed = true;
        instances.set(i, old.withCell(larger.get()));
      }
      input = end;
    }
    var boundary = design.boundary().withKept(design.boundary().kept().withInstances(instances));
    return changed
        ? Optional.of(new Design(design.name(), design.logic(), boundary))
        : Optional.empty();
  }

  private static Optional<KeptCell> nextSize(KeptCell cell, CellLibrary library) {
    double area = library.area(library.model(cell.name()).orElseThrow());
    return library.usableRegisters().stream()
        .filter(model -> library.area(model) > area && isAlike(cell, kept(model)))
        .min(Comparator.comparingDouble(library::area))
        .map(RegisterSizing::kept);
  }

  private static KeptCell kept(CellModel model) {
    return Objects.requireNonNull(model.kept());
  }

  private static boolean isAlike(KeptCell one, KeptCell other) {
    Design first = Objects.requireNonNull(one.behaviour());
    Design second = Objects.requireNonNull(other.behaviour());
    return first.boundary().equals(second.boundary()) && first.logic().equals(second.logic());
  }
}
