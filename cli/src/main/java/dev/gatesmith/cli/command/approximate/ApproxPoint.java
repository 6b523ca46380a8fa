package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorResult;
import dev.gatesmith.api.AcceleratorResult.QualityFigure;
import dev.gatesmith.api.ApproxResult;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.QualityMetric;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One approximate circuit, and the file that holds it.
 *
 * @param costKey {@code gates}, {@code area} or {@code luts}
 */
record ApproxPoint(ApproxResult result, FileJob target, WriteResult written, String costKey) {
  /** A format that can hold the mapped netlist gets it, since that is what the cost is of. */
  static ApproxPoint write(
      ApproxResult result, FileJob target, boolean isLuts, Terminal terminal, RunOptions run) {
    boolean holdsNetlists =
        target.format() == CircuitFormat.BLIF || target.format() == CircuitFormat.VERILOG;
    WriteResult written =
        result.netlist().isPresent() && holdsNetlists
            ? target.write(result.netlist().get(), terminal, run)
            : target.write(result.circuit(), terminal, run);
    return new ApproxPoint(
        result, target, written, result.netlist().isEmpty() ? "gates" : isLuts ? "luts" : "area");
  }

  boolean isMapped() {
    return result.netlist().isPresent();
  }

  /** A count as an integer, and an area without the noise of its sum. */
  Number cost(double cost) {
    if (costKey.equals("area")) {
      return new BigDecimal(cost).round(new MathContext(12)).doubleValue();
    }
    return Math.round(cost);
  }

  /** The certainty of the least sure bound. */
  String check() {
    return Wording.word(
        Collections.max(
            Stream.concat(
                    result.figures().values().stream().map(ErrorFigure::certainty),
                    quality().values().stream().map(QualityFigure::certainty))
                .toList()));
  }

  /** Only an accelerator has bounds on its quality. */
  Map<QualityMetric, QualityFigure> quality() {
    return result instanceof AcceleratorResult accelerator ? accelerator.quality() : Map.of();
  }

  /** The gates that each engine saved, by its name. */
  Map<String, Integer> saved() {
    var saved = new LinkedHashMap<String, Integer>();
    if (result instanceof AcceleratorResult accelerator) {
      saved.put("components", accelerator.savedByComponents());
    }
    result.savedGates().forEach((engine, gates) -> saved.put(Wording.word(engine), gates));
    return saved;
  }

  BigDecimal bound(ErrorMetric metric) {
    return Objects.requireNonNull(result.bounds().get(metric));
  }

  ErrorFigure figure(ErrorMetric metric) {
    return Objects.requireNonNull(result.figures().get(metric));
  }
}
