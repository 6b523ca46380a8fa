package dev.gatesmith.api;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.PortMatching;
import dev.gatesmith.verify.sequential.CycleMetric;
import dev.gatesmith.verify.sequential.Method;
import dev.gatesmith.verify.sequential.SequentialMeter;
import dev.gatesmith.verify.sequential.SequentialMiter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Pairs two sequential circuits, measures, and tells the answers in the ports' names. */
record SequentialMeasurement(
    Map<SequentialMetric, Maximum> maxima,
    Map<SequentialMetric, Limit> limits,
    String portMatching,
    List<String> notes)
    implements SequentialResult {

  private record Interval(
      BigInteger low, BigInteger high, String method, Optional<ErrorTrace> trace)
      implements Maximum {
    @Override
    public Optional<BigInteger> value() {
      return Optional.of(low).filter(high::equals);
    }
  }

  private record Answer(
      BigDecimal limit,
      Optional<Boolean> holds,
      int cleanCycles,
      String method,
      Optional<ErrorTrace> trace)
      implements Limit {}

  static SequentialResult of(
      Circuit exact, Circuit approximate, SequentialOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    ErrorOptions error = options.error;
    var miter =
        new SequentialMiter(
            new PortMatching.Source(exact.source(), exact.design()),
            new PortMatching.Source(approximate.source(), approximate.design()),
            new SequentialMiter.Reading(
                error.words, error.signed, options.valid, error.byPosition));
    var asked = new EnumMap<CycleMetric, BigDecimal>(CycleMetric.class);
    options.limits.forEach((metric, limit) -> asked.put(metric.internal(), limit));
    SequentialMeter.Result found =
        SequentialMeter.measure(
            miter,
            new SequentialMeter.Options(
                options.cycles,
                asked,
                EnumSet.allOf(Method.class),
                SequentialMeter.USUAL_WORK,
                run.seed()),
            budget);

    var maxima = new EnumMap<SequentialMetric, Maximum>(SequentialMetric.class);
    var limits = new EnumMap<SequentialMetric, Limit>(SequentialMetric.class);
    for (SequentialMetric metric : SequentialMetric.values()) {
      SequentialMeter.Maximum most = found.maxima().get(metric.internal());
      if (most != null) {
        Optional<ErrorTrace> trace = most.trace().map(each -> new ReplayedTrace(miter, each));
        maxima.put(metric, new Interval(most.low(), most.high(), word(most.method()), trace));
      }
      SequentialMeter.Verdict verdict = found.verdicts().get(metric.internal());
      BigDecimal limit = options.limits.get(metric);
      if (verdict != null && limit != null) {
        limits.put(metric, answer(miter, limit, verdict, options.cycles));
      }
    }
    return new SequentialMeasurement(
        Collections.unmodifiableMap(maxima),
        Collections.unmodifiableMap(limits),
        miter.portMatching(),
        notes(exact, approximate, error));
  }

  private static Limit answer(
      SequentialMiter miter, BigDecimal limit, SequentialMeter.Verdict verdict, int cycles) {
    boolean isDecided = verdict.trace().isPresent() || verdict.cleanCycles() >= cycles;
    return new Answer(
        limit,
        isDecided ? Optional.of(verdict.trace().isEmpty()) : Optional.empty(),
        verdict.cleanCycles(),
        word(verdict.method()),
        verdict.trace().map(trace -> new ReplayedTrace(miter, trace)));
  }

  private static String word(Method method) {
    return method.name().toLowerCase(Locale.ROOT);
  }

  private static List<String> notes(Circuit exact, Circuit approximate, ErrorOptions error) {
    var notes = new ArrayList<String>();
    error.noteOnBuses(exact).ifPresent(notes::add);
    for (Circuit circuit : List.of(exact, approximate)) {
      if (circuit.design().hasAsyncControls()) {
        notes.add(circuit.source() + ": each asynchronous reset is taken to last for whole cycles");
      }
      if (!circuit.design().properties().isEmpty()) {
        notes.add(circuit.source() + ": its AIGER properties and constraints are ignored");
      }
    }
    return List.copyOf(notes);
  }
}
