package dev.gatesmith.cli.command.inspect;

import dev.gatesmith.api.Check;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.FileJobFlags;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.VerifyFlag;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    header = "Writes circuits in another format, and says what that loses.",
    customSynopsis = "gatesmith convert IN... -o OUT [OPTIONS]",
    footer = {
      "",
      "Examples:",
      "  gatesmith convert examples/alu.v -o alu.aig",
      "  gatesmith convert examples -o converted --format blif"
    })
public final class ConvertCommand implements Subcommand {
  @Mixin FileJobFlags files = new FileJobFlags();
  @Mixin VerifyFlag verify = new VerifyFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    return files
        .plan("convert", terminal, common)
        .run(
            threads.count(),
            threads.count(),
            (job, run) -> convert(job, verify.apply(run), terminal));
  }

  private static Report convert(FileJob job, RunOptions run, Terminal terminal) {
    Circuit circuit = job.input().read(terminal);
    WriteResult written = job.write(circuit, terminal, run);
    Check check = written.check();
    String how =
        (check.level() == Check.Level.UNCHECKED ? "" : "read back and ") + check.description();
    String size = Wording.gates(circuit.gateCount());
    return new Report(job.name() + " -> " + job.targetName() + ": " + size + ", " + how)
        .column("gates", circuit.gateCount())
        .column(Report.CHECK, Wording.word(check.level()))
        .field("input", job.name())
        .field("output", job.targetName())
        .field("gates", circuit.gateCount())
        .field("depth", circuit.depth())
        .field("check", Wording.word(check.level()))
        .notes(circuit.notes())
        .notes(written.notes());
  }
}
