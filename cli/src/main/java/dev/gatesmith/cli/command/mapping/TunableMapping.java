package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.TunableOptions;
import dev.gatesmith.api.TunableResult;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.util.List;

/** {@code map --param} on one circuit. */
record TunableMapping(MapOptions options, TunableOptions tunable) {
  Report run(FileJob job, RunOptions run, Terminal terminal) {
    if (job.format() != CircuitFormat.BLIF) {
      throw BadInputException.in(job.targetName(), "a tunable netlist is written as .blif");
    }
    Circuit circuit = job.input().read(terminal);
    TunableResult result = Gatesmith.map(circuit, options, tunable, run);
    terminal.interruption().handle();
    WriteResult written =
        job.isToStandardOutput()
            ? Gatesmith.write(result, terminal.out(), job.targetName(), run)
            : Gatesmith.write(result, job.target(), run);
    Report report =
        describe(job, result)
            .detail("check", written.check().description())
            .column(Report.CHECK, Wording.word(written.check().level()))
            .field("check", Wording.word(written.check().level()))
            .field("required_met", result.meetsRequiredTime())
            .notes(circuit.notes())
            .notes(result.notes().stream().map(note -> job.name() + ": " + note).toList())
            .notes(written.notes());
    String missed = job.name() + ": --depth is not met; the least found is " + result.depth();
    return result.meetsRequiredTime() ? report : report.notes(List.of(missed));
  }

  private static Report describe(FileJob job, TunableResult result) {
    int plainLuts = result.plain().gateCount();
    int plainDepth = (int) result.plain().delay();
    int connections = result.tunableConnectionCount();
    return new Report(
            job.name() + " -> " + job.targetName() + ": " + size(result.lutCount(), result.depth()))
        .detail(
            "tunable",
            Wording.count(result.tunableLutCount(), "LUT", "LUTs")
                + ", "
                + Wording.count(connections, "connection", "connections"))
        .detail(
            "tuning",
            Wording.gates(result.tuningGateCount())
                + " on "
                + Wording.count(result.parameterCount(), "parameter bit", "parameter bits"))
        .detail("plain", size(plainLuts, plainDepth))
        .column("LUTs", result.lutCount())
        .column("depth", result.depth())
        .column("connections", connections)
        .column("plain LUTs", plainLuts)
        .field("input", job.name())
        .field("output", job.targetName())
        .field("luts", result.lutCount())
        .field("depth", result.depth())
        .field("tunable_luts", result.tunableLutCount())
        .field("tunable_connections", connections)
        .field("parameters", result.parameterCount())
        .field("tuning_gates", result.tuningGateCount())
        .field("plain_luts", plainLuts)
        .field("plain_depth", plainDepth);
  }

  private static String size(int luts, int depth) {
    return Wording.count(luts, "LUT", "LUTs") + ", depth " + depth;
  }
}
