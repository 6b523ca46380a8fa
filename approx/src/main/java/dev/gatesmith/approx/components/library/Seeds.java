package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.ComponentCircuit;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.approx.components.ComponentMeter;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.arithmetic.TruncatedSum;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The circuits that a search starts from: exact and truncated ones, over the whole range of error.
 * Each has an architecture for the least area, and some also have one for the least depth.
 */
final class Seeds {
  /** One truncation in this many also gets the shallow architecture. */
  private static final int SHALLOW_PERIOD = 4;

  /** A sum of many dropped terms has a worst case of about this many standard deviations. */
  private static final double DEVIATIONS_IN_WORST_CASE = 3.5;

  /** The limits of one truncation, and whether it is also built shallow. */
  record Order(TruncatedSum.Limits limits, boolean wantsShallow) {}

  private final ComponentKind kind;
  private final BitPolynomial exact;
  private final long seed;

  Seeds(ComponentKind kind, long seed) {
    this.kind = kind;
    this.seed = seed;
    exact =
        switch (kind.operation()) {
          case ADD -> BitPolynomial.sum(kind.widthA(), kind.widthB(), kind.signed());
          case SUB -> BitPolynomial.difference(kind.widthA(), kind.widthB(), kind.signed());
          case MUL -> BitPolynomial.product(kind.widthA(), kind.widthB(), kind.signed());
        };
  }

  /**
   * The exact circuit, a constant, and then {@code count} limits for each way of truncating that
   * suits a metric. They come in the order of a bisection, so any first few span the range.
   */
  List<Order> orders(List<Metric> metrics, int count) {
    double range = Math.scalb(1.0, kind.outputCount() - 1);
    var orders = new LinkedHashSet<Order>();
    orders.add(new Order(TruncatedSum.Limits.ofWorstCase(BigInteger.ZERO), true));
    orders.add(new Order(TruncatedSum.Limits.ofWorstCase(whole(range)), false));
    List<Integer> steps =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingLong(Seeds::turnInBisection))
            .toList();
    for (int step : steps) {
      double distance = StrictMath.pow(range, (double) step / count);
      for (Metric metric : metrics) {
        orders.add(new Order(limits(metric, distance), step % SHALLOW_PERIOD == 0));
      }
    }
    return List.copyOf(orders);
  }

  /**
   * Reversed bits count the middle first, then the quarters, and so on. Less 1, they put 0 last.
   */
  private static long turnInBisection(int step) {
    return Integer.toUnsignedLong(Integer.reverse(step) - 1);
  }

  /** The circuits of one order. It may be called from any thread. */
  List<ComponentCircuit> build(Order order, Budget budget) {
    TruncatedSum form = TruncatedSum.within(exact, order.limits, seed);
    var circuits = new ArrayList<ComponentCircuit>();
    Aig small = form.polynomial().toAig();
    circuits.add(circuit(small).withProvedLimit(form.worstCase()));
    if (isRestructured()) {
      circuits.add(circuit(Recipes.opening().apply(small, budget)));
    }
    if (order.wantsShallow) {
      var builder = new AigBuilder(kind.inputCount());
      builder.addOutputs(form.polynomial().build(builder, builder.inputs(), true));
      Aig shallow = builder.build();
      circuits.add(
          isRestructured()
              ? circuit(Recipes.shorten(seed).apply(shallow, budget))
              : circuit(shallow).withProvedLimit(form.worstCase()));
    }
    return circuits;
  }

  private ComponentCircuit circuit(Aig graph) {
    return ComponentCircuit.generated("seed", kind, graph);
  }

  /** A wide multiplier stays as it was built, since its worst case rests on that alone. */
  private boolean isRestructured() {
    return kind.operation() != ComponentKind.Operation.MUL
        || kind.inputCount() <= ComponentMeter.MAX_ENUMERATED_INPUTS;
  }

  /** A correcting constant makes nearly every result wrong, and a small one relatively far off. */
  private static TruncatedSum.Limits limits(Metric metric, double distance) {
    double deviation = distance / DEVIATIONS_IN_WORST_CASE;
    return switch (metric) {
      case WCE -> TruncatedSum.Limits.ofWorstCase(whole(distance));
      case MED, NMED, MSE -> TruncatedSum.Limits.ofMeanSquare(deviation * deviation);
      default ->
          new TruncatedSum.Limits(Optional.of(whole(distance)), Double.POSITIVE_INFINITY, false);
    };
  }

  private static BigInteger whole(double distance) {
    return new BigDecimal(Math.rint(distance)).toBigInteger();
  }
}
