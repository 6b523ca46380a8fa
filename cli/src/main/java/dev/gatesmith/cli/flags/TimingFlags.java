package dev.gatesmith.cli.flags;

import dev.gatesmith.api.Library;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** All the conditions under which a netlist of Liberty cells is timed. */
public final class TimingFlags extends PortFlags {
  @Option(
      names = "--sdc",
      paramLabel = "FILE",
      description =
          "Timing constraints for Liberty cells. --driver, --output-load and --wire-load override"
              + " the file, and it replaces their defaults with OpenSTA's.")
  @Nullable Path sdc;

  @Override
  public TimingOptions options(@Nullable Library library, ReadFlags reading) {
    TimingOptions options = super.options(library, reading);
    return sdc == null ? options : options.withSdc(sdc);
  }

  /** For circuits without named ports, to which no constraint file can apply. */
  public PortConditions conditions(CellLibrary library) {
    if (sdc != null) {
      throw new BadInputException(
          "--sdc names the ports of a whole design, and this learns from pieces of designs; give"
              + " --driver, --output-load and --wire-load");
    }
    PortConditions typical = PortConditions.typical(library);
    double load = Objects.requireNonNullElse(outputLoad, typical.outputLoad());
    TimingOptions.defaults().withOutputLoad(load); // Refuses a load that is out of range.
    return new PortConditions(
        driver == null ? typical.driver() : PortConditions.driver(library, driver),
        load,
        wireLoad == null ? typical.wireLoad() : PortConditions.wireLoad(library, wireLoad));
  }

  @Override
  public @Nullable String firstGiven() {
    return sdc != null ? "--sdc" : super.firstGiven();
  }
}
