package dev.gatesmith.cli.command.training;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.flags.LibraryFiles;
import dev.gatesmith.cli.flags.TimingFlags;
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
      names = "--dont-use",
      paramLabel = "PATTERN",
      description = "Leave out cells whose names fit, as in '*_lp*'. May be repeated.")
  List<String> dontUse = List.of();

  @Mixin TimingFlags timing = new TimingFlags();

  /** The library of {@code --lib}, or null. Refuses the flags that need one if there is none. */
  @Nullable CellLibrary library(Reporter reporter) {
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
