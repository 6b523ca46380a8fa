package dev.gatesmith.cli.command.inspect;

import dev.gatesmith.api.AndFigures;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Inputs;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.command.mapping.NetlistReport;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.ReadFlags;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.TimingFlags;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    header = "Counts the ports, gates and levels of circuits.",
    customSynopsis = "gatesmith stats IN... [OPTIONS]",
    footer = {"", "Example:", "  gatesmith stats examples"})
public final class StatsCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description = "Circuit files, folders of them, or - for standard input.")
  List<Path> named = new ArrayList<>();

  @Mixin ReadFlags reading = new ReadFlags();
  @Mixin TimingFlags timing = new TimingFlags();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    Inputs inputs = Inputs.of(named);
    TimingOptions conditions = timing.options(reading.library(List.of()), reading);
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.ANSWER);
    reporter.notes(inputs.notes());
    return new Batch<>("stats", reading.inputs(inputs.files()), inputs.isBatch(), reporter)
        .run(
            threads.count(),
            threads.count(),
            (input, run) -> describe(input, input.read(terminal), conditions));
  }

  private Report describe(Input input, Circuit circuit, TimingOptions conditions) {
    int depth = circuit.depth();
    var parts = new ArrayList<String>();
    parts.add(Wording.count(circuit.inputs().size(), "input", "inputs"));
    parts.add(Wording.count(circuit.outputs().size(), "output", "outputs"));
    if (circuit.latchCount() > 0) {
      parts.add(Wording.count(circuit.latchCount(), "latch", "latches"));
    }
    if (circuit.propertyCount() > 0) {
      parts.add(Wording.count(circuit.propertyCount(), "property", "properties"));
    }
    parts.add(Wording.gates(circuit.gateCount()));
    parts.add("depth " + depth);
    AndFigures xag = circuit.andFigures();
    if (circuit.keepsXors()) {
      parts.add(Wording.count(xag.andCount(), "AND", "ANDs"));
      parts.add(Wording.count(xag.xorCount(), "XOR", "XORs"));
      parts.add("AND depth " + xag.andDepth());
    }
    Optional<NetlistReport> netlist =
        circuit
            .netlist(conditions)
            .map(figures -> new NetlistReport(figures, reading.library(List.of())));
    String cells = netlist.map(mapped -> "; " + mapped.summary()).orElse("");
    Report report =
        new Report(input.name() + ": " + String.join(", ", parts) + cells)
            .column("inputs", circuit.inputs().size())
            .column("outputs", circuit.outputs().size())
            .column("latches", circuit.latchCount())
            .column("gates", circuit.gateCount())
            .column("depth", depth)
            .field("input", input.name())
            .field("name", circuit.name())
            .field("inputs", circuit.inputs().size())
            .field("outputs", circuit.outputs().size())
            .field("latches", circuit.latchCount())
            .field("properties", circuit.propertyCount())
            .field("gates", circuit.gateCount())
            .field("depth", depth)
            .field("ands", xag.andCount())
            .field("xors", xag.xorCount())
            .field("and_depth", xag.andDepth())
            .notes(circuit.notes());
    String flag = timing.firstGiven();
    if (netlist.isEmpty() && flag != null) {
      report.notes(
          List.of(input.name() + ": " + flag + " does nothing, as this is no netlist of cells"));
    }
    return netlist.map(mapped -> mapped.addDetails(mapped.addTotals(report))).orElse(report);
  }
}
