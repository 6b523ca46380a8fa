package dev.gatesmith.api;

import dev.gatesmith.approx.Approximator;
import dev.gatesmith.approx.problem.UnreachableBound;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a user should know about an approximation, beside its figures. */
final class ApproxNotes {
  private static final BigDecimal LARGEST_PLAIN_FACTOR = BigDecimal.valueOf(1_000_000);

  private ApproxNotes() {}

  static List<String> of(
      Circuit circuit,
      ErrorOptions error,
      Approximator.Result found,
      Map<Metric, BigDecimal> bounds,
      Check exactPart) {
    var notes = new ArrayList<String>();
    String start = circuit.source() + ": ";
    found.unreachable().ifPresent(small -> notes.add(start + tooSmall(small, bounds)));
    if (found.figures().isEmpty() && found.failedTries() > 0) {
      notes.add(
          start
              + "no approximate circuit passed its certification, so the result is exact; more time or a larger bound would help");
    }
    if (found.figures().values().stream()
        .anyMatch(figure -> figure.basis() == Figure.Basis.STUDENT)) {
      notes.add(
          start
              + "the error's range could not be proved, so the t-test may have missed errors that are both huge and too rare for its sample");
    }
    if (found.hadTimeOuts()) {
      notes.add(
          start
              + "SAT ran out of work on most proofs of the worst case, and those changes were rejected; more time or a larger bound would help");
    }
    if (exactPart.level() != Check.Level.PROVED) {
      notes.add(
          start
              + "what is exact was proved step by step, and as a whole "
              + exactPart.description());
    }
    if (circuit.latchCount() > 0) {
      notes.add(start + "the latches count as inputs, and their next states stay exact");
    }
    if (bounds.keySet().stream().anyMatch(Metric::isNumeric)) {
      error.noteOnBuses(circuit).ifPresent(notes::add);
    }
    return List.copyOf(notes);
  }

  private static String tooSmall(UnreachableBound small, Map<Metric, BigDecimal> bounds) {
    BigDecimal bound = Objects.requireNonNull(bounds.get(small.metric()));
    var roughly = new MathContext(2, RoundingMode.UP);
    BigDecimal factor = small.least().add(small.least()).divide(bound, roughly);
    return ("the bound %s on %s is too small to certify with the %s vectors that there is time for,"
            + " so the result is exact. What would help: a bound of at least %s, about %s times the"
            + " time, a file of your own vectors, or a worst-case bound, which is proved")
        .formatted(
            bound,
            small.metric().word(),
            small.patterns(),
            small.least().round(roughly).stripTrailingZeros(),
            factor.compareTo(LARGEST_PLAIN_FACTOR) <= 0 ? factor.toPlainString() : factor);
  }
}
