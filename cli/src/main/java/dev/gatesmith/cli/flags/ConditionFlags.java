package dev.gatesmith.cli.flags;

import dev.gatesmith.api.LibraryOptions;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The point at which Liberty's delay tables are read. */
public final class ConditionFlags {
  @Option(
      names = "--slew",
      paramLabel = "PS",
      description = "Read Liberty's delays at this input transition (default: a typical one).")
  @Nullable Double slew;

  @Option(
      names = "--load",
      paramLabel = "FF",
      description = "Read Liberty's delays at this output load (default: four typical pins).")
  @Nullable Double load;

  public @Nullable Double slew() {
    return slew;
  }

  public @Nullable Double load() {
    return load;
  }

  /** Refuses what the API does, for a command that reads its library without the API. */
  public void requireInRange() {
    LibraryOptions.defaults()
        .withSlew(Objects.requireNonNullElse(slew, 0.0))
        .withLoad(Objects.requireNonNullElse(load, 0.0));
  }

  public void refuseUnless(boolean hasLiberty) {
    if ((slew != null || load != null) && !hasLiberty) {
      throw new BadInputException("--slew and --load need a Liberty file after --lib");
    }
  }
}
