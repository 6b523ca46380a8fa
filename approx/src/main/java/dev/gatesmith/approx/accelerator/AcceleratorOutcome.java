package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.binding.Choice;
import dev.gatesmith.approx.accelerator.binding.Operator;
import dev.gatesmith.approx.accelerator.quality.Quality;
import dev.gatesmith.approx.accelerator.strategy.Design;
import dev.gatesmith.approx.accelerator.strategy.Fidelity;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the flow found.
 *
 * @param others further circuits within the bounds, if a front was asked for
 * @param explored the front of the bindings that were evaluated, on the search's sample
 */
public record AcceleratorOutcome(
    Checked best,
    List<Checked> others,
    List<Design> explored,
    long evaluations,
    Optional<Fidelity> fidelity,
    List<String> notes) {

  /**
   * A circuit within the bounds.
   *
   * @param isExact whether it was made from the source by exact steps alone
   * @param components what each operator was bound to before polishing
   * @param figures those of the bounds on all inputs; empty if the circuit is exact
   * @param saved the gates that each engine saved after the components were bound
   */
  public record Checked(
      Aig graph,
      boolean isExact,
      List<Bound> components,
      Map<Metric, Figure> figures,
      Optional<OnData> onData,
      Map<Engine, Integer> saved) {}

  /** An operator and its component. */
  public record Bound(Operator operator, Choice choice) {}

  /** The figures on all of the user's data, and on its parts. The held-out one may be empty. */
  public record OnData(Quality all, Quality searched, Quality heldOut) {}
}
