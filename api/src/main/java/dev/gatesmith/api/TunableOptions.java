package dev.gatesmith.api;

import java.util.List;

/** Which inputs are parameters, and what they may configure. Immutable. */
public final class TunableOptions extends Options<TunableOptions> {
  /** What the parameters may configure. */
  public enum Tunable {
    /** The LUTs' truth tables. The wiring is the same for all values. */
    LUTS,
    /** The routing too, which needs a router that knows tunable connections. */
    ALL
  }

  List<String> parameters = List.of();
  Tunable tunable = Tunable.LUTS;

  private TunableOptions() {}

  /** Each port is an input, or a bus of inputs that are named like {@code port[3]}. */
  public static TunableOptions parameters(List<String> ports) {
    if (ports.isEmpty()) {
      throw GatesmithException.badInput("name at least one port as a parameter");
    }
    return new TunableOptions().with(copy -> copy.parameters = List.copyOf(ports));
  }

  /** By default {@link Tunable#LUTS}. */
  public TunableOptions withTunable(Tunable given) {
    return with(copy -> copy.tunable = given);
  }
}
