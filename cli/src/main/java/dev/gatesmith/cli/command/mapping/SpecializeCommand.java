package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.TunableDesign;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.VerifyFlag;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Sets the parameters of a tunable netlist, and writes ordinary LUTs.",
    customSynopsis = "gatesmith specialize RESULT --set PORT=VALUE... -o OUT [OPTIONS]",
    footer = {
      "",
      "Example:",
      "  gatesmith map examples/rotator.v --lut 4 --param amount -o tunable.blif",
      "  gatesmith specialize tunable.blif --set amount=5 -o by_five.blif"
    })
public final class SpecializeCommand implements Subcommand {
  @Parameters(paramLabel = "RESULT", description = "What map --param wrote.")
  Path result = Path.of("");

  @Option(
      names = "--set",
      arity = "1..*",
      paramLabel = "PORT=VALUE",
      description = "A value for each parameter: decimal, or after 0x or 0b. May be repeated.")
  List<String> settings = List.of();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "A BLIF file, or - for standard output.")
  Path out = Path.of("");

  @Mixin VerifyFlag verify = new VerifyFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    boolean isPiped = out.equals(Input.STANDARD);
    if (!isPiped && CircuitFormat.of(out).orElse(null) != CircuitFormat.BLIF) {
      throw BadInputException.in(out, "a specialized netlist is written as .blif");
    }
    Map<String, BigInteger> values = values();
    TunableDesign design = TunableDesign.read(result);
    if (!isPiped && AtomicFile.isSameFile(out, result)) {
      throw BadInputException.in(out, "is the tunable netlist itself, which would be lost");
    }
    String target = isPiped ? "<stdout>" : out.toString();
    RunOptions run = verify.apply(RunOptions.defaults());
    terminal.interruption().handle();
    WriteResult written =
        isPiped
            ? design.specialize(values, terminal.out(), target, run)
            : design.specialize(values, out, run);
    int bits = design.parameters().size();
    String summary =
        Wording.count(bits, "parameter bit", "parameter bits") + " set, read back and ";
    Report report =
        new Report(result + " -> " + target + ": " + summary + written.check().description())
            .field("input", result.toString())
            .field("output", target)
            .field("parameters", bits)
            .field("check", Wording.word(written.check().level()))
            .notes(written.notes());
    common
        .reporter(terminal, isPiped ? Reporter.Purpose.CIRCUIT : Reporter.Purpose.SUMMARY)
        .show(report);
    return Status.DONE;
  }

  private Map<String, BigInteger> values() {
    var values = new LinkedHashMap<String, BigInteger>();
    for (String setting : settings) {
      int equals = setting.lastIndexOf('=');
      String text = setting.substring(equals + 1).replace("_", "").toLowerCase(Locale.ROOT);
      if (equals < 1 || !text.matches("-?\\d+|0x[\\da-f]+|0b[01]+")) {
        throw new BadInputException(
            "--set needs PORT=VALUE with a value like 12, 0x0c or 0b1100, not "
                + Source.quote(setting));
      }
      int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
      String port = setting.substring(0, equals);
      if (values.put(port, new BigInteger(text.substring(radix == 10 ? 0 : 2), radix)) != null) {
        throw new BadInputException("--set: " + Source.quote(port) + " is set twice");
      }
    }
    return values;
  }
}
