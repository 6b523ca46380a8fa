package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.cells.sdc.GenericRegisters;
import dev.gatesmith.cells.sdc.Overrides;
import dev.gatesmith.cells.sdc.SdcFile;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.netlist.Design;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a netlist that is {@linkplain Library#timesUnderLoad timed under load}. Immutable:
 * each {@code with} method returns a changed copy.
 */
public final class TimingOptions extends Options<TimingOptions> {
  @Nullable String driver;
  OptionalDouble outputLoad = OptionalDouble.empty();
  @Nullable String wireLoad;
  @Nullable SdcFile sdc;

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

  /**
   * A constraint file (SDC), which is read now and resolved against each circuit. The other options
   * override it. What all leave open is as in OpenSTA: ideal inputs, no output load, and the
   * library's default wire load.
   */
  public TimingOptions withSdc(Path file) {
    SdcFile parsed = GatesmithException.translating(() -> SdcFile.read(file));
    return with(copy -> copy.sdc = parsed);
  }

  /** Refuses options that the library cannot honour; a null library stands for LUTs. */
  void requireFit(@Nullable Library library) {
    if (library != null && library.timesUnderLoad()) {
      GatesmithException.translating(() -> overrides(library.internal()));
    } else if (driver != null || outputLoad.isPresent() || wireLoad != null || sdc != null) {
      throw GatesmithException.badInput(
          "timing conditions need a Liberty library with delay tables and pin capacitances, read"
              + " at no fixed slew or load");
    }
  }

  DesignConstraints constraints(Design design, CellLibrary library) {
    Overrides overrides = overrides(library);
    var registers = new GenericRegisters(design, overrides.orTypical(library));
    return new DesignConstraints(design, registers, library, sdc, overrides);
  }

  private Overrides overrides(CellLibrary library) {
    return new Overrides(
        Optional.ofNullable(driver).map(cell -> PortConditions.driver(library, cell)),
        outputLoad,
        Optional.ofNullable(wireLoad).map(model -> PortConditions.wireLoad(library, model)));
  }
}
