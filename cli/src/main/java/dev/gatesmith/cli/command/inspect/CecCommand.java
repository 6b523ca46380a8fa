package dev.gatesmith.cli.command.inspect;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CompareOptions;
import dev.gatesmith.api.Comparison;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.PairFlags;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Proves two circuits equivalent, or finds an input on which they differ.",
    customSynopsis = "gatesmith cec A B [OPTIONS]",
    footer = {
      "",
      "Status: 0 equivalent, 1 not equivalent, 2 bad input, 3 undecided.",
      "",
      "Example:",
      "  gatesmith cec examples/alu.v examples/alu.aig"
    })
public final class CecCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "A circuit, or - for standard input.")
  Path first = Input.STANDARD;

  @Parameters(index = "1", paramLabel = "B", description = "The circuit to compare it with.")
  Path second = Input.STANDARD;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Give up after S seconds (default: never).")
  @Nullable Duration time;

  @Mixin PairFlags pair = new PairFlags();

  @Override
  public Status run(Terminal terminal) {
    return pair.answer("cec", List.of(first, second), time, terminal, this::compare);
  }

  private Report compare(List<Circuit> circuits, RunOptions run) {
    CompareOptions options = CompareOptions.defaults().withPortsByPosition(pair.isByPosition());
    Comparison comparison = Gatesmith.compare(circuits.get(0), circuits.get(1), options, run);
    return describe(comparison, Input.nameOf(first), Input.nameOf(second))
        .notes(comparison.notes());
  }

  private static Report describe(Comparison comparison, String first, String second) {
    String verdict = Wording.word(comparison.verdict());
    Report report =
        new Report(verdict.replace('_', ' ') + ": " + comparison.description())
            .detail("ports", "matched " + comparison.portMatching())
            .field("first", first)
            .field("second", second)
            .field("verdict", verdict)
            .field("ports", comparison.portMatching());
    if (comparison.difference().isPresent()) {
      add(comparison.difference().get(), first, second, report);
    }
    return report.endingIn(
        switch (comparison.verdict()) {
          case EQUIVALENT -> Status.DONE;
          case NOT_EQUIVALENT -> Status.NOT_EQUIVALENT;
          case UNDECIDED -> Status.UNDECIDED;
        });
  }

  private static void add(
      Comparison.Difference difference, String first, String second, Report report) {
    var bits = new LinkedHashMap<String, Integer>();
    var vector = new StringJoiner(" ").setEmptyValue("any");
    difference.inputs().forEach((name, value) -> bits.put(name, value ? 1 : 0));
    bits.forEach((name, bit) -> vector.add(name + "=" + bit));
    int bit = difference.firstValue() ? 1 : 0;
    String values = bit + " in " + first + " and " + (1 - bit) + " in " + second;
    report
        .detail("input", vector.toString())
        .detail("output", difference.output() + " is " + values)
        .field(
            "difference",
            new JsonObject()
                .put("inputs", bits)
                .put("output", difference.output())
                .put("first", bit)
                .put("second", 1 - bit));
  }
}
