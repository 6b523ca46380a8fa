package dev.gatesmith.cli.flags;

import dev.gatesmith.api.Library;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.circuit.run.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The driver and the loads with which a netlist of Liberty cells is timed. */
public class PortFlags {
  @Option(
      names = "--driver",
      paramLabel = "CELL",
      description = "The Liberty cell that drives every input (default: the smallest buffer).")
  @Nullable String driver;

  @Option(
      names = "--output-load",
      paramLabel = "FF",
      description = "The capacitance on every output (default: four typical pins).")
  @Nullable Double outputLoad;

  @Option(
      names = "--wire-load",
      paramLabel = "NAME",
      description = "One of the library's wire-load models, or none (default).")
  @Nullable String wireLoad;

  /** Refuses the flags unless the library, which is null for LUTs, is timed under load. */
  public TimingOptions options(@Nullable Library library, ReadFlags reading) {
    String given = firstGiven();
    if (given != null && (library == null || !library.timesUnderLoad())) {
      throw new BadInputException(
          reading.conditions.slew != null || reading.conditions.load != null
              ? given + " times under load, but --slew and --load fix each delay; give one kind"
              : given + " needs Liberty files with delay tables and pin capacitances after --lib");
    }
    TimingOptions options = TimingOptions.defaults();
    options = driver == null ? options : options.withDriver(driver);
    options = outputLoad == null ? options : options.withOutputLoad(outputLoad);
    return wireLoad == null ? options : options.withWireLoad(wireLoad);
  }

  /** Null if none of the flags was given. */
  public @Nullable String firstGiven() {
    if (driver != null) {
      return "--driver";
    }
    if (outputLoad != null) {
      return "--output-load";
    }
    return wireLoad == null ? null : "--wire-load";
  }
}
