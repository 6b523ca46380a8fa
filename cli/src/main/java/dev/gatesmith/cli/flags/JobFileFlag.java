package dev.gatesmith.cli.flags;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.checkpoint.Json;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * Takes a command's arguments from a JSON object. Its keys are the long flags without their dashes,
 * and {@code inputs}. A flag on the command line wins over the file's.
 */
public final class JobFileFlag {
  private static final String FLAG = "--job";
  private static final String INPUTS = "inputs";

  @Option(
      names = FLAG,
      paramLabel = "FILE",
      description = "Read arguments from JSON, as in {\"inputs\": [\"a\"], \"seed\": 2}.")
  @Nullable String named;

  /** The arguments with those of their job file, if the command takes one and they name one. */
  public static List<String> expand(List<String> given, CommandSpec command) {
    int end = given.contains("--") ? given.indexOf("--") : given.size();
    List<String> flags = given.subList(0, end);
    String name = command.findOption(FLAG) == null ? null : valueIn(flags, FLAG);
    if (name == null) {
      return given;
    }
    Path file = Path.of(name);
    JsonNode job = Json.read(file, JsonNode.class);
    if (!job.isObject()) {
      throw BadInputException.at(file, 1, "expected one JSON object");
    }
    var all = new ArrayList<>(flags);
    var inputs = new ArrayList<>(given.subList(Math.min(end + 1, given.size()), given.size()));
    for (Map.Entry<String, JsonNode> entry : job.properties()) {
      try {
        if (entry.getKey().equals(INPUTS)) {
          inputs.addAll(values(entry.getValue()));
        } else {
          all.addAll(arguments(entry.getKey(), entry.getValue(), command, flags));
        }
      } catch (TypeConversionException e) {
        throw BadInputException.at(
            file,
            Json.lineOfKey(file, entry.getKey()),
            "key \"" + entry.getKey() + "\": " + e.getMessage());
      }
    }
    all.add("--");
    all.addAll(inputs);
    return all;
  }

  /**
   * A flag's value on the line or in its job file, ahead of the real parse. That parse reports any
   * mistake, and a job file that is a pipe is left unread for it.
   */
  public static Optional<String> peek(String flag, List<String> given, CommandSpec command) {
    String job = valueIn(given, FLAG);
    try {
      boolean isRereadable = job != null && Files.isRegularFile(Path.of(job));
      return Optional.ofNullable(valueIn(isRereadable ? expand(given, command) : given, flag));
    } catch (BadInputException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static @Nullable String valueIn(List<String> words, String flag) {
    for (int i = 0; i < words.size() && !words.get(i).equals("--"); i++) {
      if (words.get(i).startsWith(flag + "=")) {
        return words.get(i).substring(flag.length() + 1);
      }
      if (words.get(i).equals(flag) && i + 1 < words.size()) {
        return words.get(i + 1);
      }
    }
    return null;
  }

  private static List<String> arguments(
      String key, JsonNode value, CommandSpec command, List<String> flags) {
    String flag = "--" + key;
    OptionSpec option = command.optionsMap().get(flag);
    if (option == null || option.usageHelp() || flag.equals(FLAG)) {
      throw new TypeConversionException("unknown key");
    }
    boolean isSwitch = option.typeInfo().isBoolean();
    if (isSwitch != value.isBoolean() || (value.isArray() && !option.isMultiValue())) {
      throw new TypeConversionException(
          isSwitch ? "expected true or false" : "expected a number or a string");
    }
    List<String> values = isSwitch ? List.of() : values(value);
    values.forEach(text -> requireConvertible(text, option));
    if (isGiven(option, flags) || (isSwitch && !value.asBoolean())) {
      return List.of();
    }
    return isSwitch ? List.of(flag) : values.stream().map(text -> flag + "=" + text).toList();
  }

  private static boolean isGiven(OptionSpec option, List<String> flags) {
    List<String> names = List.of(option.names());
    return flags.stream().anyMatch(word -> names.contains(word.split("=", 2)[0]));
  }

  private static List<String> values(JsonNode value) {
    var texts = new ArrayList<String>();
    for (JsonNode each : value.isArray() ? value : List.of(value)) {
      if (!each.isTextual() && !each.isNumber()) {
        throw new TypeConversionException("expected a number or a string");
      }
      texts.add(each.asText());
    }
    return texts;
  }

  /** Checks a value before picocli does, so that an error can name the job file and the line. */
  private static void requireConvertible(String text, OptionSpec option) {
    Class<?> type = option.auxiliaryTypes()[0];
    if (type.isEnum() && option.converters().length == 0) {
      new Values.Word<>(type).convert(text);
    }
    for (ITypeConverter<?> converter : option.converters()) {
      try {
        converter.convert(text);
      } catch (Exception e) {
        throw new TypeConversionException(String.valueOf(e.getMessage()));
      }
    }
  }
}
