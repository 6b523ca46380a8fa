package dev.gatesmith.cli.flags;

import dev.gatesmith.api.Library;
import dev.gatesmith.api.TimingOptions;
import java.nio.file.Path;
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

  @Override
  public @Nullable String firstGiven() {
    return sdc != null ? "--sdc" : super.firstGiven();
  }
}
