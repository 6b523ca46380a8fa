package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.netlist.Design;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a netlist that is {@linkplain Library#timesUnderLoad timed under load}. Immutable:
 * each {@code with} method returns a changed copy.
 */
public final class TimingOptions extends Options<TimingOptions> {
  private @Nullable String driver;
  private OptionalDouble outputLoad = OptionalDouble.empty();
  private @Nullable String wireLoad;

  private TimingOptions() {}

  /**
   * The library's smallest buffer drives each input, each output carries four typical pins, and
   * wires have no load.
   */
  public static TimingOptions defaults() {
    return new TimingOptions();
  }

  /** The library cell that drives every input. */
  public TimingOptions withDriver(String cell) {
    return with(copy -> copy.driver = cell);
  }

  /** The capacitance on every output. */
  public TimingOptions withOutputLoad(double femtofarads) {
    return with(copy -> copy.outputLoad = MapOptions.amount("the output load", femtofarads));
  }

  /** One of the library's wire-load models, or {@code none}. */
  public TimingOptions withWireLoad(String model) {
    return with(copy -> copy.wireLoad = model);
  }

  /** Refuses options that the library cannot honour; a null library stands for LUTs. */
  void requireFit(@Nullable Library library) {
    if (library != null && library.timesUnderLoad()) {
      GatesmithException.translating(() -> conditions(library.internal()));
    } else if (driver != null || outputLoad.isPresent() || wireLoad != null) {
      throw GatesmithException.badInput(
          "a driver, an output load and a wire load need a Liberty library with delay tables and"
              + " pin capacitances, read at no fixed slew or load");
    }
  }

  TimingConstraints constraints(Design design, CellLibrary library) {
    return conditions(library)
        .constraints(design.logic().inputCount(), design.logic().outputCount());
  }

  private PortConditions conditions(CellLibrary library) {
    PortConditions typical = PortConditions.typical(library);
    return new PortConditions(
        driver == null ? typical.driver() : PortConditions.driver(library, driver),
        outputLoad.orElse(typical.outputLoad()),
        wireLoad == null ? typical.wireLoad() : PortConditions.wireLoad(library, wireLoad));
  }
}
