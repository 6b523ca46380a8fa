package dev.gatesmith.cli.flags;

import dev.gatesmith.circuit.run.BadInputException;
import java.util.OptionalDouble;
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

  public OptionalDouble slew() {
    return slew == null ? OptionalDouble.empty() : OptionalDouble.of(slew);
  }

  public OptionalDouble load() {
    return load == null ? OptionalDouble.empty() : OptionalDouble.of(load);
  }

  public void refuseUnless(boolean hasLiberty) {
    if ((slew != null || load != null) && !hasLiberty) {
      throw new BadInputException("--slew and --load need a Liberty file after --lib");
    }
  }
}
