package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.WireLoadModel;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.PortConditions;
import java.util.Optional;
import java.util.OptionalDouble;

/** Conditions that hold for every port, whatever a constraint file says. */
public record Overrides(
    Optional<Driver> driver, OptionalDouble outputLoad, Optional<WireLoadModel> wireLoad) {
  public static final Overrides NONE =
      new Overrides(Optional.empty(), OptionalDouble.empty(), Optional.empty());

  static Overrides of(PortConditions all) {
    return new Overrides(
        Optional.of(all.driver()),
        OptionalDouble.of(all.outputLoad()),
        Optional.of(all.wireLoad()));
  }

  /** These, and the library's typical conditions for the rest. */
  public PortConditions orTypical(CellLibrary library) {
    PortConditions typical = PortConditions.typical(library);
    return new PortConditions(
        driver.orElse(typical.driver()),
        outputLoad.orElse(typical.outputLoad()),
        wireLoad.orElse(typical.wireLoad()));
  }
}
