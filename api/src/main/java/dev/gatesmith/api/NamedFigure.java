package dev.gatesmith.api;

import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Witness;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** An internal figure as the API shows it. */
record NamedFigure(
    BigDecimal value,
    BigDecimal low,
    BigDecimal high,
    Certainty certainty,
    String method,
    boolean isAsymptotic,
    Optional<Example> example)
    implements ErrorFigure {

  /**
   * Names a figure's inputs and its certainty.
   *
   * @param isGuarantee whether the figure's upper limit has been tested against a bound
   */
  static ErrorFigure of(Figure figure, List<String> inputNames, boolean isGuarantee) {
    Certainty certainty =
        switch (figure.basis()) {
          case ENUMERATION, VECTORS, BDD -> Certainty.EXACT;
          case EQUIVALENCE, SAT, CONSTRUCTION -> Certainty.PROVED;
          case UNSETTLED -> isGuarantee ? Certainty.PROVED : Certainty.ESTIMATED;
          case STUDENT -> Certainty.ESTIMATED;
          case BINOMIAL, BETTING -> isGuarantee ? Certainty.CERTIFIED : Certainty.ESTIMATED;
        };
    boolean isProvedLimit = isGuarantee && figure.basis() == Figure.Basis.UNSETTLED;
    return new NamedFigure(
        isProvedLimit || figure.basis() == Figure.Basis.CONSTRUCTION
            ? figure.high()
            : figure.value(),
        figure.low(),
        figure.high(),
        certainty,
        (isProvedLimit ? Figure.Basis.SAT : figure.basis()).name().toLowerCase(Locale.ROOT),
        figure.basis() == Figure.Basis.STUDENT,
        figure.witness().map(witness -> named(witness, inputNames)));
  }

  private static Example named(Witness witness, List<String> names) {
    var inputs = new LinkedHashMap<String, Boolean>();
    for (int i = 0; i < names.size(); i++) {
      inputs.put(names.get(i), witness.inputs().get(i));
    }
    return new NamedExample(
        Collections.unmodifiableMap(inputs), witness.exact(), witness.approximate());
  }

  private record NamedExample(Map<String, Boolean> inputs, BigInteger exact, BigInteger approximate)
      implements Example {}
}
