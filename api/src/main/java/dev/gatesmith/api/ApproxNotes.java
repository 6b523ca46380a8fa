package dev.gatesmith.api;

import dev.gatesmith.approx.Approximator;
import dev.gatesmith.approx.Shortfall;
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
import java.util.Optional;

/** What a user should know about an approximation, beside its figures. */
final class ApproxNotes {
  private static final BigDecimal LARGEST_PLAIN_FACTOR = BigDecimal.valueOf(1_000_000);

  private static final double LONGEST_SUGGESTED_SECONDS = 1e6;

  private ApproxNotes() {}

  static List<String> of(
      Circuit circuit,
      ErrorOptions error,
      List<String> onVectors,
      Approximator.Result found,
      Map<Metric, BigDecimal> bounds,
      Check exactPart) {
    var notes = new ArrayList<>(onVectors);
    String start = circuit.source() + ": ";
    found.unreachable().ifPresent(small -> notes.add(start + tooSmall(small, bounds)));
    found.shortfall().ifPresent(shortfall -> notes.add(start + explain(shortfall, bounds)));
    onTruncation(found).ifPresent(note -> notes.add(start + note));
    notes.addAll(onGuarantees(circuit, found.figures(), exactPart));
    if (circuit.latchCount() > 0) {
      notes.add(start + "the latches count as inputs, and their next states stay exact");
    }
    if (bounds.keySet().stream().anyMatch(Metric::isNumeric)) {
      error.noteOnBuses(circuit).ifPresent(notes::add);
    }
    return List.copyOf(notes);
  }

  /** Says where a bound, or what must be exact, is not proved. */
  static List<String> onGuarantees(Circuit circuit, Map<Metric, Figure> figures, Check exactPart) {
    var notes = new ArrayList<String>();
    String start = circuit.source() + ": ";
    if (figures.values().stream().anyMatch(figure -> figure.basis() == Figure.Basis.STUDENT)) {
      notes.add(
          start
              + "the bound is only estimated, and may be broken: the t-test ignores errors that are huge and too rare for its sample");
    }
    if (exactPart.level() != Check.Level.PROVED) {
      notes.add(
          start
              + "what is exact was proved step by step, and as a whole "
              + exactPart.description());
    }
    return notes;
  }

  private static Optional<String> onTruncation(Approximator.Result found) {
    boolean isByConstruction =
        found.figures().values().stream()
            .anyMatch(figure -> figure.basis() == Figure.Basis.CONSTRUCTION);
    return switch (found.truncation()) {
      case UNUSED -> Optional.empty();
      case UNPROVED ->
          Optional.of(
              "a word behaves as an adder or multiplier in simulation, but that was not proved, so it was not truncated."
                  + " What would help: more time or effort, or the design before synthesis");
      case TOO_DEEP ->
          Optional.of(
              "a truncated adder or multiplier would have more levels than the input, and was not used."
                  + " --allow-deeper would let it through");
      case USED ->
          Optional.of(
                  "each truncated word was proved to be a sum of bits and partial products, by "
                      + String.join(" and ", found.sumProofs())
                      + ". The worst case is that of the terms dropped, plus what SAT proved of later changes")
              .filter(note -> isByConstruction);
    };
  }

  private static String explain(Shortfall shortfall, Map<Metric, BigDecimal> bounds) {
    String instead =
        "a file of your own vectors (--vectors); or --t-test, whose result is only estimated";
    String why =
        switch (shortfall.cause()) {
          case OUT_OF_TIME ->
              "The time ran out while a cheaper circuit was being certified. More time would help";
          case UNDECIDED_PROOFS ->
              bounds.containsKey(Metric.WCE)
                  ? "SAT ran out of work on many proofs of the worst case, and those changes were rejected. More time or a larger bound would help"
                  : "SAT could not rule out errors that are huge and too rare for a sample, and those changes were rejected. What would help: "
                      + moreTime(shortfall.secondsForLongCheck())
                      + instead;
          case FAILED_CERTIFICATION ->
              "Cheaper circuits failed their certification, which sees rarer errors than the search does. More time or a larger bound would help";
          case WIDE_MARGIN ->
              "The margin for errors too rare for the sample takes most of the bound. What would help: more time; "
                  + instead;
          case RARE_LARGE_ERRORS ->
              "Changes that can cause a huge error on a rare input were rejected, such as any that can wrap the word."
                  + " What would help: a word wide enough not to wrap, --signed or --word if the outputs are misread, or a file of your own vectors (--vectors)";
          case SHORT_SEARCH ->
              "The search was short for a circuit of this size. More time or effort would help, or under --time a less busy machine";
          case TIGHT_BOUND ->
              "Every further saving that the search found takes the error past its bound. A larger bound would help";
        };
    return "approximation saved %s %% beyond exact optimization, and uses %s %% of the bound. %s"
        .formatted(
            Math.round(100 * shortfall.gain()), Math.round(100 * shortfall.boundUsed()), why);
  }

  private static String moreTime(double seconds) {
    if (seconds > LONGEST_SUGGESTED_SECONDS) {
      return "";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(Math.ceil(seconds)).round(new MathContext(2, RoundingMode.UP));
    return "--time "
        + rounded.toBigInteger()
        + " on one idle core (less on several), to check the result on enough inputs; ";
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
