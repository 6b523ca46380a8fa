package dev.gatesmith.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@link Gatesmith#optimizeDatapath} lowers, and with which rules. Immutable. */
public final class DatapathOptions extends Options<DatapathOptions> {
  /** A language model. Its replies are read as data, and each rule in them is proved before use. */
  @FunctionalInterface
  public interface Advisor {
    /**
     * The reply to a prompt, or nothing if none came in time.
     *
     * @param limit empty if the call has no time limit
     */
    Optional<String> ask(String prompt, Optional<Duration> limit);
  }

  final Library library;
  MapOptions.Objective objective = MapOptions.Objective.BALANCED;
  @Nullable Effort effort;
  TimingOptions timing = TimingOptions.defaults();
  List<Path> ruleFiles = List.of();
  @Nullable Advisor advisor;
  boolean wantsFront;

  private DatapathOptions(Library library) {
    this.library = library;
  }

  /** Forms are compared by mapping them to this library. */
  public static DatapathOptions of(Library library) {
    return new DatapathOptions(library);
  }

  /** By default {@link MapOptions.Objective#BALANCED}. */
  public DatapathOptions withObjective(MapOptions.Objective given) {
    return with(copy -> copy.objective = given);
  }

  /** Without one, a time limit ends the search, or else {@link Effort#DEFAULT} does. */
  public DatapathOptions withEffort(Effort given) {
    return with(copy -> copy.effort = given);
  }

  /** The conditions under which each form is timed. */
  public DatapathOptions withTiming(TimingOptions given) {
    return with(copy -> copy.timing = given);
  }

  /** Further rules. One that is malformed, false or not proved is bad input. */
  public DatapathOptions withRuleFiles(List<Path> files) {
    return with(copy -> copy.ruleFiles = List.copyOf(files));
  }

  /** The model proposes rules, and chooses among them for some rounds. */
  public DatapathOptions withAdvisor(Advisor given) {
    return with(copy -> copy.advisor = given);
  }

  /** Whether {@link DatapathResult#front} is wanted, each form of which is checked. */
  public DatapathOptions withFront(boolean wanted) {
    return with(copy -> copy.wantsFront = wanted);
  }
}
