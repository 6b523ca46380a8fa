package dev.gatesmith.cli.command.training;

import dev.gatesmith.api.MapOptions;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.flags.LibraryFiles;
import dev.gatesmith.cli.flags.TimingFlags;
import dev.gatesmith.data.predictor.PredictorJob;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which part {@code finetune} trains, and for which library. */
final class TargetFlags {
  /** The models that can be trained. */
  enum Part {
    TRANSFORMER,
    CUTS,
    DELAYS
  }

  @Option(
      names = "--part",
      paramLabel = "PART",
      description =
          "transformer (default); or for map --model with a Liberty library: cuts, a filter of"
              + " cuts, or delays, a predictor of cell delays under load.")
  Part part = Part.TRANSFORMER;

  @Option(
      names = "--lib",
      paramLabel = "FILE",
      parameterConsumer = LibraryFiles.class,
      description = "The cells to learn for: library files, or a folder of them.")
  List<Path> libraries = List.of();

  @Option(
      names = "--lut",
      paramLabel = "K",
      description = "Fit the transformer of map --time to LUTs of K inputs, from 2 to 8.")
  @Nullable Integer lut;

  @Option(
      names = "--dont-use",
      paramLabel = "PATTERN",
      description = "Leave out cells whose names fit, as in '*_lp*'. May be repeated.")
  List<String> dontUse = List.of();

  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description =
          "The objective that map will be given: delay, area or balanced (default: none).")
  MapOptions.@Nullable Objective objective;

  @Mixin TimingFlags timing = new TimingFlags();

  /** What to train, if the part is not the transformer. */
  PredictorJob.Target ofPredictor(Reporter reporter) {
    CellLibrary library = library(reporter);
    PredictorPart predictor = part == Part.CUTS ? PredictorPart.CUTS : PredictorPart.DELAYS;
    if (library == null || !library.timesUnderLoad()) {
      throw new BadInputException(
          "--part "
              + predictor.word()
              + " needs Liberty files with delay tables and pin capacitances after --lib");
    }
    if (part == Part.DELAYS && objective == MapOptions.Objective.AREA) {
      throw new BadInputException(
          "--part delays does nothing for --objective area, whose cover ignores delays");
    }
    return new PredictorJob.Target(
        predictor,
        library,
        timing.conditions(library),
        objective == null
            ? MappingSettings.Objective.AUTOMATIC
            : MappingSettings.Objective.valueOf(objective.name()));
  }

  /** The library of {@code --lib}, or null. Refuses the flags that need one if there is none. */
  @Nullable CellLibrary library(Reporter reporter) {
    if (lut != null && (!libraries.isEmpty() || part != Part.TRANSFORMER)) {
      throw new BadInputException("--lut is for --part transformer, and in place of --lib");
    }
    if (lut != null && (lut < LutMapper.MIN_INPUTS || lut > LutMapper.MAX_INPUTS)) {
      throw new BadInputException(
          "--lut: a LUT has from %s to %s inputs, not %s"
              .formatted(LutMapper.MIN_INPUTS, LutMapper.MAX_INPUTS, lut));
    }
    if (libraries.isEmpty()) {
      String given = dontUse.isEmpty() ? timing.firstGiven() : "--dont-use";
      if (given != null) {
        throw new BadInputException(given + " needs a library after --lib");
      }
      return null;
    }
    var options = new LibraryOptions(dontUse, OptionalDouble.empty(), OptionalDouble.empty());
    CellLibrary library = CellLibrary.read(LibraryFiles.expand(libraries), options);
    reporter.notes(library.notes());
    return library;
  }
}
