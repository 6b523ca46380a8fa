package dev.gatesmith.data.predictor;

import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.finetune.PairedTest;
import dev.gatesmith.data.finetune.Trial;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Pieces that training never saw, mapped with a model and without. Each ratio is the geometric mean
 * of the figure with the model over that without.
 *
 * @param cost of the objective
 * @param cuts of the cuts that the sweeps are offered
 * @param pValue the chance of so large a gain in cost if the model made no difference
 */
public record PieceTrial(
    int pieces, double area, double delay, double cost, double cuts, double pValue) {
  /** The logarithms of one piece's ratios. */
  private record Change(double area, double delay, double cost, double cuts) {}

  /** The paired test counts a change of cost in these steps, and up to so many of them. */
  private static final double STEP = 0.001;

  private static final int MAX_STEPS = 500;

  /** Past a deadline, only the first piece is tried. */
  static PieceTrial of(
      List<Aig> pieces,
      CoverGuide guide,
      TimedFlow flow,
      PortConditions conditions,
      Workers workers,
      Budget budget) {
    List<Change> changes =
        workers
            .map(
                pieces.size(),
                i ->
                    i == 0 || budget.remains()
                        ? Optional.of(
                            change(new TimedPiece(pieces.get(i), flow, conditions), guide))
                        : Optional.<Change>empty())
            .stream()
            .flatMap(Optional::stream)
            .toList();
    List<Integer> gains =
        changes.stream()
            .map(
                change ->
                    (int) Math.max(-MAX_STEPS, Math.min(MAX_STEPS, Math.rint(-change.cost / STEP))))
            .toList();
    return new PieceTrial(
        changes.size(),
        mean(changes, Change::area),
        mean(changes, Change::delay),
        mean(changes, Change::cost),
        mean(changes, Change::cuts),
        PairedTest.pValue(gains));
  }

  /** Whether the model gains more than chance explains. */
  public boolean isBetter() {
    return pValue <= Trial.SIGNIFICANCE;
  }

  private static Change change(TimedPiece piece, CoverGuide guide) {
    CoverGuide.Cover usual = piece.cover(CoverGuide.NONE, piece.pool(CoverGuide.NONE));
    CoverGuide.Cover guided = piece.cover(guide, piece.pool(guide));
    TimedPiece.Mapped before = piece.finish(usual.netlist(), usual.cuts());
    TimedPiece.Mapped after = piece.finish(guided.netlist(), guided.cuts());
    return new Change(
        logRatio(after.timing().area(), before.timing().area()),
        logRatio(after.timing().delay(), before.timing().delay()),
        // A broken design rule adds 1,000 to a cost, which no ratio could show.
        Math.max(-1, Math.min(1, after.cost() - before.cost())),
        logRatio(guided.cuts().count(), usual.cuts().count()));
  }

  /** A piece may shrink to wires. */
  private static double logRatio(double after, double before) {
    return after > 0 && before > 0 ? StrictMath.log(after / before) : 0;
  }

  private static double mean(List<Change> changes, ToDoubleFunction<Change> logarithm) {
    return StrictMath.exp(changes.stream().mapToDouble(logarithm).average().orElseThrow());
  }
}
