package dev.gatesmith.cli.command.exact;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.GenerateOptions;
import dev.gatesmith.api.GenerateResult;
import dev.gatesmith.api.Model;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.api.internal.TokenTrace;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.FileJobFlags;
import dev.gatesmith.cli.flags.ModelFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Has the transformer and its tree search alone write small circuits anew.",
    customSynopsis = "gatesmith generate IN... -o OUT [--playouts K] [--er E] [OPTIONS]",
    footer = {
      "",
      "Example:",
      "  gatesmith generate examples/full_adder.blif -o adder.v --show-tokens"
    })
public final class GenerateCommand implements Subcommand {
  @Mixin FileJobFlags files = new FileJobFlags();

  @Option(
      names = "--playouts",
      paramLabel = "K",
      converter = Values.Count.class,
      description = "Rollouts for each circuit (default: 100); 0 decodes greedily.")
  @Nullable Integer playouts;

  @Option(
      names = "--er",
      paramLabel = "E",
      converter = Values.Share.class,
      description = "Let this share of the input patterns be wrong (default: 0, exact).")
  double errorRate;

  @Option(names = "--show-tokens", description = "Print each step's allowed tokens and choice.")
  boolean showTokens;

  @Mixin ModelFlags model = new ModelFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    GenerateOptions defaults = GenerateOptions.defaults().withErrorRate(errorRate);
    GenerateOptions options = playouts == null ? defaults : defaults.withPlayouts(playouts);
    try (Model loaded = model.load()) {
      Batch<FileJob> batch = files.plan("generate", terminal, common);
      return batch.runInGroups(
          threads.count(),
          threads.count(),
          loaded.batchSize(),
          (group, run) ->
              generate(group, options.withModel(loaded), run.withSeed(seed.value()), terminal));
    }
  }

  private List<Supplier<Report>> generate(
      List<FileJob> group, GenerateOptions options, RunOptions run, Terminal terminal) {
    List<Circuit> sources = group.stream().map(job -> job.input().read(terminal)).toList();
    terminal.interruption().handle();
    List<GenerateResult> results = Gatesmith.generate(sources, options, run);
    var lastSteps = new ArrayList<Supplier<Report>>();
    for (int i = 0; i < group.size(); i++) {
      int index = i;
      lastSteps.add(
          () -> write(group.get(index), sources.get(index), results.get(index), run, terminal));
    }
    return lastSteps;
  }

  private Report write(
      FileJob job, Circuit source, GenerateResult result, RunOptions run, Terminal terminal) {
    WriteResult written = job.write(result.circuit(), terminal, run);
    String merged =
        "the input with equal nodes merged (" + Wording.gates(result.mergedGateCount()) + ")";
    Report report =
        new SizeReport(job, source, result.circuit(), result.check(), written)
            .report(claim(result), terminal.interruption().isRequested())
            .detail(
                "search", (result.inputWon() ? "found nothing smaller than " : "beat ") + merged)
            .field("gates_merged", result.mergedGateCount())
            .field("input_won", result.inputWon())
            .field("er", result.errorRate())
            .tally("input won", result.inputWon() ? 1 : 0);
    if (errorRate > 0) {
      report.column("error rate", percent(result.errorRate()));
    }
    return showTokens ? TokenTable.add((TokenTrace) result, source, report) : report;
  }

  private String claim(GenerateResult result) {
    return result.errorRate() == 0
        ? "equivalent"
        : "error rate " + percent(result.errorRate()) + ", within " + percent(errorRate);
  }

  private static String percent(double share) {
    var rounded = BigDecimal.valueOf(share).movePointRight(2).round(new MathContext(4));
    return rounded.stripTrailingZeros().toPlainString() + " %";
  }
}
