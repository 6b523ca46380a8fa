package dev.gatesmith.api;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.formats.Reading;
import java.util.function.Function;

/** An immutable combinational Verilog design, read with its adders and multipliers kept whole. */
public final class Accelerator {
  private final Circuit circuit;
  private final NamedWords words;

  Accelerator(Function<Limits, Source> input, ReadOptions options) {
    dev.gatesmith.formats.ReadOptions reading = options.internal();
    Source source = input.apply(reading.limits());
    Reading gates = CircuitFiles.read(source, reading);
    if (gates.format() != Format.VERILOG) {
      throw BadInputException.in(
          source.name(),
          gates.format().title() + " has no words; give Verilog with arithmetic operators");
    }
    circuit = new Circuit(source.name(), gates, null);
    words = CircuitFiles.readNamedWords(source, reading);
  }

  /** The same design in gates. */
  public Circuit circuit() {
    return circuit;
  }

  NamedWords words() {
    return words;
  }
}
