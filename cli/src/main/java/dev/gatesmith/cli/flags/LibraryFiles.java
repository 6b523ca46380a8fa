package dev.gatesmith.cli.flags;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Inputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --lib}: one word, and any after it that are named like libraries, as by a glob. */
public final class LibraryFiles implements IParameterConsumer {
  private @Nullable PathWords converter;

  /** Picocli's converters do not reach a consumer. */
  void convertWith(PathWords paths) {
    converter = paths;
  }

  @Override
  public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
    if (words.isEmpty()) {
      throw new ParameterException(command.commandLine(), "--lib needs a file or a folder");
    }
    var paths = new ArrayList<Path>(option.<List<Path>>getValue());
    try {
      do {
        paths.add(Objects.requireNonNull(converter).convert(words.pop()));
      } while (!words.isEmpty() && !words.peek().startsWith("-") && isLibrary(words.peek()));
    } catch (TypeConversionException e) {
      throw new ParameterException(command.commandLine(), "--lib: " + e.getMessage(), e);
    }
    option.setValue(paths);
  }

  /** A folder stands for the libraries in it, in the order of their names. */
  public static List<Path> expand(List<Path> named) {
    var files = new ArrayList<Path>();
    for (Path path : named) {
      files.addAll(Files.isDirectory(path) ? inFolder(path) : List.of(path));
    }
    return files;
  }

  private static List<Path> inFolder(Path folder) {
    List<Path> files =
        Inputs.visibleEntries(folder).stream()
            .filter(file -> isLibrary(file.toString()) && !Files.isDirectory(file))
            .toList();
    if (files.isEmpty()) {
      throw BadInputException.in(folder, "holds no .lib or .genlib file");
    }
    return files;
  }

  private static boolean isLibrary(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.of(".lib", ".genlib", ".liberty")
        .anyMatch(extension -> lower.endsWith(extension) || lower.endsWith(extension + ".gz"));
  }
}
