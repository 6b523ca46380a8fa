package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.mapping.evaluate.Objective;
import dev.gatesmith.agents.mapping.evaluate.Restructuring;
import dev.gatesmith.agents.mapping.evaluate.Scoring;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which mapping an evolution's candidates are measured by. */
final class ScoringFlags {
  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description =
          "Evolve for this objective of map: delay, area or balanced (default: as map's).")
  Objective objective = Objective.DEFAULT;

  @Option(
      names = "--time-price",
      paramLabel = "X",
      description = "The overall gain that a doubling of the run time costs (default: 0.01).")
  double timePrice = Scoring.DEFAULT.timePrice();

  @Option(
      names = "--driver",
      paramLabel = "CELL",
      description = "Under load, the cell that drives every input, as for map.")
  @Nullable String driver;

  @Option(
      names = "--output-load",
      paramLabel = "FF",
      description = "Under load, the capacitance on every output, as for map.")
  @Nullable Double outputLoad;

  @Option(
      names = "--wire-load",
      paramLabel = "NAME",
      description = "Under load, the wire-load model, as for map.")
  @Nullable String wireLoad;

  /** Under load if the library allows it. */
  Scoring scoring(CellLibrary library) {
    boolean underLoad = library.timesUnderLoad();
    if (!underLoad && (driver != null || outputLoad != null || wireLoad != null)) {
      throw new BadInputException(
          "--driver, --output-load and --wire-load need Liberty files with delay tables and pin"
              + " capacitances after --lib, and no --slew or --load");
    }
    double typicalLoad = underLoad ? PortConditions.typical(library).outputLoad() : 0;
    return new Scoring(
        objective,
        underLoad,
        Objects.requireNonNullElse(driver, ""),
        Objects.requireNonNullElse(outputLoad, typicalLoad),
        Objects.requireNonNullElse(wireLoad, Scoring.NO_WIRE_LOAD),
        timePrice);
  }

  /** That of {@code map} at its default effort. */
  static Restructuring restructuring(CellLibrary library) {
    return (circuit, constraints, objective, asGiven) ->
        new TimedFlow(new CellFlow(mapping(objective), false), library, null)
            .problem(circuit, constraints, asGiven);
  }

  private static MappingSettings mapping(Objective objective) {
    return new MappingSettings(
        switch (objective) {
          case DEFAULT -> MappingSettings.Objective.AUTOMATIC;
          case DELAY -> MappingSettings.Objective.DELAY;
          case AREA -> MappingSettings.Objective.AREA;
          case BALANCED -> MappingSettings.Objective.BALANCED;
        },
        MappingSettings.Cover.DAG,
        MappingSettings.Intensity.DEFAULT,
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        true,
        false);
  }
}
