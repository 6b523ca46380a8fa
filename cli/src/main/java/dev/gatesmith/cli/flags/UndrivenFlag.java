package dev.gatesmith.cli.flags;

import dev.gatesmith.api.UndrivenNets;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.formats.Reading;
import dev.gatesmith.formats.nets.Undriven;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --undriven}, for every command that reads circuits. */
public final class UndrivenFlag {
  @Option(
      names = "--undriven",
      paramLabel = "0|1|input",
      converter = Treatment.class,
      description = "Tie undriven nets to 0 or 1, or make them inputs (default: refuse them).")
  UndrivenNets value = UndrivenNets.REFUSE;

  public UndrivenNets value() {
    return value;
  }

  /** For the commands that need only a circuit's logic, and do not go through the API. */
  public Aig readLogic(Path file, Reporter reporter) {
    Undriven undriven =
        switch (value) {
          case REFUSE -> Undriven.REFUSE;
          case ZERO -> Undriven.ZERO;
          case ONE -> Undriven.ONE;
          case INPUT -> Undriven.INPUT;
        };
    Reading reading = CircuitFiles.read(file, ReadOptions.DEFAULT.withUndriven(undriven));
    if (undriven != Undriven.REFUSE) {
      reporter.notes(reading.notes());
    }
    return reading.design().logic();
  }

  static final class Treatment implements ITypeConverter<UndrivenNets> {
    @Override
    public UndrivenNets convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "0" -> UndrivenNets.ZERO;
        case "1" -> UndrivenNets.ONE;
        case "input" -> UndrivenNets.INPUT;
        default -> throw new TypeConversionException("'" + text + "' is not one of 0, 1, input");
      };
    }
  }
}
