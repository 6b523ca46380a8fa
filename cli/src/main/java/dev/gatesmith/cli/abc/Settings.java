package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Engine;
import dev.gatesmith.api.MapOptions.Objective;
import dev.gatesmith.api.ResynthesisOptions;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What the user chooses through the environment, since Yosys passes no flag on.
 *
 * @param objective empty if the script decides
 * @param time to spend on resynthesis, for each call by Yosys
 * @param engines of that resynthesis; empty for the usual ones
 * @param model a checkpoint for the transformer, in place of the shipped one
 */
public record Settings(
    Effort effort,
    Optional<Objective> objective,
    Optional<Duration> time,
    Optional<Set<Engine>> engines,
    Optional<Path> model,
    long seed) {
  private static final double MAX_SECONDS = 1e9;

  /** A variable that is empty counts as not set. */
  public static Settings from(Map<String, String> environment) {
    var settings =
        new Settings(
            read(environment, "GATESMITH_EFFORT", given -> choice(given, Effort.values()))
                .orElse(Effort.DEFAULT),
            read(environment, "GATESMITH_OBJECTIVE", given -> choice(given, Objective.values())),
            read(environment, "GATESMITH_TIME", Settings::time),
            read(environment, "GATESMITH_ENGINES", Settings::engines),
            read(environment, "GATESMITH_MODEL", Path::of),
            read(environment, "GATESMITH_SEED", Settings::seed).orElse(1L));
    if (settings.time.isEmpty() && (settings.engines.isPresent() || settings.model.isPresent())) {
      throw new BadInputException("GATESMITH_ENGINES and GATESMITH_MODEL need GATESMITH_TIME");
    }
    if (settings.model.isPresent() && !settings.resynthesis().usesModel()) {
      throw new BadInputException(
          "GATESMITH_MODEL does nothing here: GATESMITH_ENGINES leaves the transformer out");
    }
    return settings;
  }

  /** With the chosen engines and the shipped model. */
  ResynthesisOptions resynthesis() {
    ResynthesisOptions usual = ResynthesisOptions.defaults();
    return engines.map(usual::withEngines).orElse(usual);
  }

  /** For the log. It names the engines, the model and the seed unless they are the usual ones. */
  String describe(Objective chosen) {
    return lowerCase("effort " + effort + ", objective " + chosen)
        + engines.map(set -> ", engines " + names(set.toArray(), ",")).orElse("")
        + model.map(file -> ", model " + file).orElse("")
        + (seed == 1 ? "" : ", seed " + seed);
  }

  /** The parser throws an {@link IllegalArgumentException} that says what is wrong. */
  private static <T> Optional<T> read(
      Map<String, String> environment, String variable, Function<String, T> parser) {
    String given = environment.getOrDefault(variable, "").strip();
    try {
      return given.isEmpty() ? Optional.empty() : Optional.of(parser.apply(given));
    } catch (IllegalArgumentException e) {
      throw BadInputException.in(variable, String.valueOf(e.getMessage()));
    }
  }

  private static Duration time(String given) {
    double seconds = given.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(given) : 0;
    if (seconds <= 0 || seconds > MAX_SECONDS) {
      throw new IllegalArgumentException("'" + given + "' is not a positive number of seconds");
    }
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  private static Set<Engine> engines(String given) {
    return Arrays.stream(given.split(",", -1))
        .map(name -> choice(name.strip(), Engine.values()))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Engine.class)));
  }

  private static long seed(String given) {
    try {
      return Long.parseLong(given);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + given + "' is not a whole number of 64 bits", e);
    }
  }

  private static <E extends Enum<E>> E choice(String given, E[] choices) {
    return Arrays.stream(choices)
        .filter(each -> each.name().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + given + "' is not one of " + names(choices, ", ")));
  }

  private static String names(Object[] constants, String separator) {
    return lowerCase(
        Arrays.stream(constants).map(String::valueOf).collect(Collectors.joining(separator)));
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
