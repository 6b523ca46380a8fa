package dev.gatesmith.approx.truncation;

import dev.gatesmith.approx.certification.Validator;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Anchor;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.arithmetic.TruncatedSum;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Replaces a circuit's proved sums by truncated forms that keep a plan's bounds. */
public final class TruncatedStart {
  /** The most of the time left for fitting the forms, and then for their fallbacks. */
  private static final double FITTING_SHARE = 0.45;

  private static final double FALLBACK_TIME_SHARE = 0.2;

  /** If certification finds more error than validation did, it retreats to these shares of it. */
  private static final List<Double> FALLBACK_SHARES = List.of(0.6, 0.3);

  /** How the attempt ended. */
  public enum Status {
    /**
     * No word is such a sum, or no form is both cheaper than the exact circuit and within bounds.
     */
    UNUSED,
    /** A word behaves as such a sum, but the proof did not finish. */
    UNPROVED,
    /** The forms have more levels than the result may have. */
    TOO_DEEP,
    USED
  }

  /**
   * What the search gets.
   *
   * @param plan the one to go on with, which may now have an {@link Anchor}
   * @param candidates the start, and then fallbacks with less error; empty unless it is used
   */
  public record Outcome(Status status, Plan plan, List<Candidate> candidates) {}

  private final Candidate origin;
  private final ProvedSums sums;
  private final Cost.Kind kind;
  private final ToDoubleFunction<Aig> meter;
  private final long seed;
  private final Budget budget;

  /** The origin is an exact circuit, whose other outputs the start keeps. */
  public TruncatedStart(Candidate origin, ProvedSums sums, Cost cost, long seed, Budget budget) {
    this.origin = origin;
    this.sums = sums;
    this.seed = seed;
    this.budget = budget;
    kind = cost.kind();
    meter = cost.meters().get();
  }

  public Outcome find(Plan usual) {
    var unused =
        new Outcome(sums.hasUnproved() ? Status.UNPROVED : Status.UNUSED, usual, List.of());
    if (sums.byWord().isEmpty()) {
      return unused;
    }
    Plan plan =
        hasWideRelativeRange(usual) && usual.isHardToProve() ? usual.withWideRange() : usual;
    boolean needsAnchor = plan.isHardToProve();
    Map<Integer, TruncatedSum> forms = fit(plan);
    if (forms.isEmpty()) {
      return unused;
    }
    Optional<Candidate> built = build(plan, forms);
    if (built.isEmpty()) {
      return new Outcome(Status.TOO_DEEP, usual, List.of());
    }
    Candidate start = built.get();
    plan = needsAnchor ? plan.withAnchor(anchor(start.graph(), plan, forms)) : plan;
    Optional<List<Double>> errors =
        start.cost() < origin.cost()
            ? new Validator(origin.graph(), plan, budget)
                .validate(start.graph(), true)
                .normalizedErrors()
            : Optional.empty();
    if (errors.isEmpty()) {
      return unused;
    }
    var candidates = new ArrayList<>(List.of(withErrors(start, errors.get())));
    if (needsAnchor && plan.population.isEmpty() && plan.constraints.get(0).isBound()) {
      Budget time = budget.share(FALLBACK_TIME_SHARE);
      for (double share : FALLBACK_SHARES) {
        fallback(plan, forms, share, time).ifPresent(candidates::add);
      }
    }
    return new Outcome(Status.USED, plan, candidates);
  }

  /** A signed product can be tiny while its dropped terms are not. */
  private boolean hasWideRelativeRange(Plan plan) {
    return plan.requirements.bounds().containsKey(Metric.MRED)
        && plan.population.isEmpty()
        && sums.byWord().values().stream().anyMatch(sum -> !sum.isNonNegative());
  }

  private Map<Integer, TruncatedSum> fit(Plan plan) {
    var forms = new TreeMap<Integer, TruncatedSum>();
    Budget time = budget.share(FITTING_SHARE);
    int left = sums.byWord().size();
    for (int word : sums.byWord().keySet()) {
      fitter(plan, word, time.share(1.0 / left--)).fit().ifPresent(form -> forms.put(word, form));
    }
    return forms;
  }

  private Optional<Candidate> fallback(
      Plan plan, Map<Integer, TruncatedSum> forms, double share, Budget time) {
    if (!time.remains()) {
      return Optional.empty();
    }
    var tighter = new TreeMap<Integer, TruncatedSum>();
    forms.forEach(
        (word, form) ->
            tighter.put(
                word, fitter(plan, word, time).within(share * Math.sqrt(form.meanSquare()))));
    var validator = new Validator(origin.graph(), plan, budget);
    return build(plan, tighter)
        .flatMap(
            each -> validator.errorsIfProved(each.graph()).map(found -> withErrors(each, found)));
  }

  private FormFitter fitter(Plan plan, int word, Budget time) {
    return new FormFitter(
        origin.graph(), plan, word, Objects.requireNonNull(sums.byWord().get(word)), seed, time);
  }

  /** With ripple carries if the limits on depth allow, and else with a prefix adder. */
  private Optional<Candidate> build(Plan plan, Map<Integer, TruncatedSum> forms) {
    for (boolean shallow : List.of(false, true)) {
      Aig graph = FormFitter.withForms(origin.graph(), plan, forms, shallow);
      boolean fits = graph.depth() <= plan.requirements.maxDepth();
      double cost = fits ? meter.applyAsDouble(graph) : Double.POSITIVE_INFINITY;
      if (Double.isFinite(cost)) {
        return Optional.of(
            new Candidate(
                graph,
                cost,
                Wiring.proxyCostOf(graph, kind),
                origin.normalizedErrors(),
                true,
                origin.credits().credit(Engine.TRUNCATION, graph.gateCount())));
      }
    }
    return Optional.empty();
  }

  private static Candidate withErrors(Candidate built, List<Double> errors) {
    return new Candidate(
        built.graph(), built.cost(), built.proxyCost(), errors, true, built.credits());
  }

  private static Anchor anchor(Aig graph, Plan plan, Map<Integer, TruncatedSum> forms) {
    var worstCases = new ArrayList<BigInteger>();
    var leftovers = new ArrayList<WorstCaseBound>();
    for (int word = 0; word < plan.worstCaseBounds.size(); word++) {
      TruncatedSum form = forms.get(word);
      WorstCaseBound bound = plan.worstCaseBound(word);
      worstCases.add(form == null ? BigInteger.ZERO : form.worstCase());
      leftovers.add(form == null ? bound : leftover(bound, form));
    }
    return new Anchor(graph, worstCases, leftovers);
  }

  /**
   * What a circuit's distance from a form must keep, for that from the exact value to keep a bound.
   */
  static WorstCaseBound leftover(WorstCaseBound bound, TruncatedSum form) {
    int width = form.polynomial().width();
    boolean isRelative = bound.relativeBits() < width;
    BigInteger distance =
        (isRelative && !form.isWithinExactValue() ? bound.limitFor(Metric.MRED) : bound.distance())
            .subtract(form.worstCase());
    if (distance.signum() < 0) {
      throw new IllegalStateException(
          "a form of worst case " + form.worstCase() + " breaks " + bound);
    }
    if (!isRelative || !form.isWithinExactValue()) {
      return new WorstCaseBound(distance, width);
    }
    // The form is at most twice the exact value and off by at most once that, and 2 * 2^(r-2) + 1
    // is at most 2^r.
    return bound.relativeBits() >= 2
        ? new WorstCaseBound(distance, bound.relativeBits() - 2)
        : new WorstCaseBound(BigInteger.ZERO, width);
  }
}
