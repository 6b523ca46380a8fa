package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.TunableOptions;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code map} for a design with parameters. */
final class ParameterFlags {
  @Option(
      names = "--param",
      arity = "1..*",
      paramLabel = "PORT",
      description =
          "LUTs: inputs or buses that change rarely. They configure the LUTs and take no pins;"
              + " specialize gives them values.")
  List<String> ports = List.of();

  @Option(
      names = "--tunable",
      paramLabel = "WHAT",
      description = "What --param configures: luts (default), or all for the connections too.")
  TunableOptions.@Nullable Tunable tunable;

  /** Empty if there are no parameters. */
  Optional<TunableOptions> options(boolean mapsToLuts) {
    if (ports.isEmpty() && tunable != null) {
      throw new BadInputException("--tunable needs --param PORT");
    }
    if (ports.isEmpty()) {
      return Optional.empty();
    }
    if (!mapsToLuts) {
      throw new BadInputException("--param is for LUTs; give --lut K");
    }
    TunableOptions options = TunableOptions.parameters(ports);
    return Optional.of(tunable == null ? options : options.withTunable(tunable));
  }
}
