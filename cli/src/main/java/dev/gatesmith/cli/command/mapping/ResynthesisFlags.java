package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Engine;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapSavings;
import dev.gatesmith.api.Model;
import dev.gatesmith.api.ResynthesisOptions;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.flags.MapModelFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags with which {@code map} restructures a circuit against the mapped result. */
final class ResynthesisFlags {
  /** The time to write one gate of the source as cells, and to report on them. */
  private static final Duration GATE_TIME = Duration.ofNanos(10_000);

  private static final Duration REPORT_TIME = Duration.ofMillis(100);

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description =
          "Spend S seconds on each circuit, restructuring it against the mapped result. Ctrl-C"
              + " writes the best proved netlist so far.")
  @Nullable Duration time;

  @Option(
      names = "--engines",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description =
          "With --time or --effort max: some of passes,rewire,transformer,egraph (default: the"
              + " first three).")
  @Nullable List<Engine> engines;

  @Mixin MapModelFlags model = new MapModelFlags();
  @Mixin SeedFlag seed = new SeedFlag();

  private final Stopwatch sinceStart = new Stopwatch();

  boolean isAnyGiven() {
    return time != null || engines != null || model.isAnyGiven();
  }

  /** Runs the command with the options that these flags lead to, and closes their model. */
  Status with(MapOptions given, @Nullable Effort effort, Function<MapOptions, Status> command) {
    CircuitClock.refuseBoth(time, effort);
    MapOptions options = model.withPredictors(given);
    if (!isAnyGiven()) {
      return command.apply(options);
    }
    if (time == null && effort != Effort.MAX) {
      throw new BadInputException(
          "--engines, --backend, --policy and a transformer after --model need --time or --effort max");
    }
    ResynthesisOptions search = ResynthesisOptions.defaults();
    search = engines == null ? search : search.withEngines(Set.copyOf(engines));
    if (!model.isAnyGiven()) {
      return command.apply(options.withResynthesis(search));
    }
    if (!search.usesModel()) {
      throw new BadInputException(
          "--model, --backend and --policy do nothing here: --engines leaves the transformer out");
    }
    try (Model loaded = model.load()) {
      return command.apply(options.withResynthesis(search.withModel(loaded)));
    }
  }

  /** Under {@code --time} circuits take turns, so that each gets what it would get alone. */
  int circuitsAtOnce(int threads) {
    return time == null ? threads : 1;
  }

  /** To be called before the circuit is read. */
  CircuitClock clock(boolean isBatch) {
    return new CircuitClock(time, isBatch ? new Stopwatch() : sinceStart);
  }

  RunOptions forSearch(RunOptions run, CircuitClock clock, Circuit circuit) {
    Duration kept = GATE_TIME.multipliedBy(circuit.gateCount()).plus(REPORT_TIME);
    return clock.forSearch(run.withSeed(seed.value()), kept);
  }

  void addSavings(MapSavings savings, boolean isLuts, Report report) {
    add(savings.area(), isLuts ? "LUTs saved" : "area saved", "saved", report);
    add(savings.delay(), isLuts ? "depth saved" : "delay saved", "saved_delay", report);
  }

  private void add(Map<Engine, Double> saved, String label, String key, Report report) {
    var text = new StringJoiner(", ");
    var json = new JsonObject();
    saved.forEach(
        (engine, amount) -> {
          BigDecimal rounded = BigDecimal.valueOf(Math.round(100 * amount), 2).stripTrailingZeros();
          boolean isBlind = engine == Engine.TRANSFORMER && model.isUniform();
          String word = Wording.word(engine);
          text.add(word + " " + rounded.toPlainString() + (isBlind ? " (uniform policy)" : ""));
          json.put(word, amount.doubleValue());
        });
    report.detail(label, text.toString()).field(key, json);
  }
}
