package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ApproxResult;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Objects;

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
        Collections.max(result.figures().values().stream().map(ErrorFigure::certainty).toList()));
  }

  BigDecimal bound(ErrorMetric metric) {
    return Objects.requireNonNull(result.bounds().get(metric));
  }

  ErrorFigure figure(ErrorMetric metric) {
    return Objects.requireNonNull(result.figures().get(metric));
  }
}
