package dev.gatesmith.cli.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads a flag's files: one word, and any after it that are named like such files, as by a glob.
 */
abstract class FileList implements IParameterConsumer {
  private @Nullable PathWords converter;

  /** Picocli's converters do not reach a consumer. */
  void convertWith(PathWords paths) {
    converter = paths;
  }

  @Override
  public final void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
    String flag = ((OptionSpec) option).longestName();
    if (words.isEmpty()) {
      throw new ParameterException(command.commandLine(), flag + " needs " + what());
    }
    var paths = new ArrayList<Path>(option.<List<Path>>getValue());
    try {
      do {
        paths.add(Objects.requireNonNull(converter).convert(words.pop()));
      } while (!words.isEmpty() && !words.peek().startsWith("-") && isNamedLikeOne(words.peek()));
    } catch (TypeConversionException e) {
      throw new ParameterException(command.commandLine(), flag + ": " + e.getMessage(), e);
    }
    option.setValue(paths);
  }

  /** What the flag takes, for a message. */
  abstract String what();

  abstract boolean isNamedLikeOne(String word);
}
