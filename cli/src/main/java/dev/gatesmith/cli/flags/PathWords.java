package dev.gatesmith.cli.flags;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Place;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Converts each path argument to a {@link Path}, on the local file system or on a cluster's. */
public record PathWords(Function<String, Path> paths) implements ITypeConverter<Path> {
  public void registerWith(CommandLine line) {
    line.registerConverter(Path.class, this);
    line.registerConverter(Place.class, word -> new Place(word, convert(word)));
    for (OptionSpec option : line.getCommandSpec().options()) {
      if (option.parameterConsumer() instanceof FileList files) {
        files.convertWith(this);
      }
    }
  }

  @Override
  public Path convert(String word) {
    try {
      return paths.apply(word);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(word + ": not a path: " + e.getReason());
    } catch (BadInputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
