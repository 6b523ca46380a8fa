package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Effort;
import dev.gatesmith.api.MapOptions.Objective;
import dev.gatesmith.circuit.run.BadInputException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What the user chooses through the environment, since Yosys passes no flag on.
 *
 * @param objective empty if the script decides
 * @param time to spend on resynthesis, for each call by Yosys
 */
public record Settings(Effort effort, Optional<Objective> objective, Optional<Duration> time) {
  private static final double MAX_SECONDS = 1e9;

  public static Settings from(Map<String, String> environment) {
    return new Settings(
        choice(environment, "GATESMITH_EFFORT", Effort.values()).orElse(Effort.DEFAULT),
        choice(environment, "GATESMITH_OBJECTIVE", Objective.values()),
        time(environment.getOrDefault("GATESMITH_TIME", "").strip()));
  }

  private static Optional<Duration> time(String given) {
    if (given.isEmpty()) {
      return Optional.empty();
    }
    double seconds = given.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(given) : 0;
    if (seconds <= 0 || seconds > MAX_SECONDS) {
      throw BadInputException.in(
          "GATESMITH_TIME", "'" + given + "' is not a positive number of seconds");
    }
    return Optional.of(Duration.ofNanos((long) (seconds * 1e9)));
  }

  private static <E extends Enum<E>> Optional<E> choice(
      Map<String, String> environment, String variable, E[] choices) {
    String given = environment.getOrDefault(variable, "").strip();
    Optional<E> chosen =
        Arrays.stream(choices).filter(each -> each.name().equalsIgnoreCase(given)).findFirst();
    if (chosen.isEmpty() && !given.isEmpty()) {
      String allowed = Arrays.toString(choices).toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
      throw BadInputException.in(variable, "'" + given + "' is not one of " + allowed);
    }
    return chosen;
  }
}
