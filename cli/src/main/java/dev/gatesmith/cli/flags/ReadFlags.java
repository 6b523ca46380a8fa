package dev.gatesmith.cli.flags;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.LibraryOptions;
import dev.gatesmith.api.ReadOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Inputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that reads circuits. */
public final class ReadFlags {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Values.FormatName.class,
      description =
          "The format wherever no extension gives one, as for -: aig, aag, blif, v, bench, pla,"
              + " truth, eqn, bristol, and for writing also dot, graphml.")
  @Nullable CircuitFormat format;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      converter = Values.FormatName.class,
      description = "Read every input in this format, whatever its name.")
  @Nullable CircuitFormat inputFormat;

  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The module or model to read (default: the one that no other uses).")
  @Nullable String top;

  @Option(
      names = "--with",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Further Verilog or BLIF files, or folders of them, with modules that an input uses.")
  List<Path> moduleFiles = new ArrayList<>();

  @Mixin UndrivenFlag undriven = new UndrivenFlag();

  @Option(
      names = "--lib",
      paramLabel = "FILE",
      parameterConsumer = LibraryFiles.class,
      description = "The cells of mapped netlists: genlib or Liberty files, or a folder of them.")
  List<Path> libraries = List.of();

  @Mixin ConditionFlags conditions = new ConditionFlags();

  private @Nullable Library library;

  public boolean namesLibrary() {
    return !libraries.isEmpty();
  }

  /** The library of {@code --lib}, or null. It is read once, with the first call's patterns. */
  public @Nullable Library library(List<String> dontUse) {
    if (library == null && !libraries.isEmpty()) {
      LibraryOptions options = LibraryOptions.defaults().withDontUse(dontUse);
      options = conditions.slew == null ? options : options.withSlew(conditions.slew);
      options = conditions.load == null ? options : options.withLoad(conditions.load);
      library = Gatesmith.readLibrary(LibraryFiles.expand(libraries), options);
    }
    conditions.refuseUnless(library != null && library.slew().isPresent());
    return library;
  }

  /** For a command that writes no circuit, where {@code --format} can only be about inputs. */
  public List<Input> inputs(List<Path> files) {
    if (format != null && files.stream().allMatch(file -> CircuitFormat.of(file).isPresent())) {
      for (Path file : files) {
        if (CircuitFormat.of(file).orElseThrow() != format) {
          throw BadInputException.in(
              file, "the extension contradicts --format; to overrule it, give --input-format");
        }
      }
    }
    return inputs(files, format);
  }

  /** Uses the format {@code unnamed}, if given, for a file whose extension names none. */
  List<Input> inputs(List<Path> files, @Nullable CircuitFormat unnamed) {
    ReadOptions options =
        top == null ? ReadOptions.defaults() : ReadOptions.defaults().withTop(top);
    options = options.withUndriven(undriven.value);
    if (!moduleFiles.isEmpty()) {
      options = options.withModuleFiles(Inputs.of(moduleFiles).files());
    }
    Library cells = library(List.of());
    options = cells == null ? options : options.withLibrary(cells);
    var inputs = new ArrayList<Input>();
    for (Path file : files) {
      CircuitFormat given = inputFormat;
      if (given == null && CircuitFormat.of(file).isEmpty()) {
        given = unnamed;
      }
      inputs.add(new Input(file, given == null ? options : options.withFormat(given)));
    }
    return inputs;
  }
}
