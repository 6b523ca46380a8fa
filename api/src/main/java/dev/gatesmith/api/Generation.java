package dev.gatesmith.api;

import dev.gatesmith.api.internal.TokenTrace;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.search.generate.Generated;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import java.util.ArrayList;
import java.util.List;

/** Generates circuits with the model, and checks each independently of the token mask. */
final class Generation implements GenerateResult, TokenTrace {
  private final Circuit circuit;
  private final Check check;
  private final double errorRate;
  private final Generated generated;

  private Generation(Circuit source, Goal goal, Generated generated, RunOptions run) {
    this.generated = generated;
    circuit = source.withLogic(generated.graph());
    errorRate = goal.budget().share(goal.error(generated.graph()));
    String subject = source.source() + ": the result";
    if (!goal.accepts(generated.graph())) {
      throw GatesmithException.fault(subject + " is past its error bound");
    }
    Aig logic = source.design().logic();
    // With this few inputs, exhaustive simulation takes milliseconds and needs no time limit.
    check =
        errorRate > 0
            ? new Checked(Check.Level.PROVED, "proved by simulating every pattern")
            : Checked.against(
                logic,
                generated.graph(),
                subject,
                Checked.USUAL_CONFLICTS,
                run,
                Budget.unlimited());
  }

  static List<GenerateResult> of(List<Circuit> circuits, GenerateOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    var generator =
        new Generator(
            Model.policyOf(options.model()), new Generator.Options(options.playouts(), run.seed()));
    var goals = new ArrayList<Goal>();
    for (Circuit circuit : circuits) {
      Aig logic = circuit.design().logic();
      generator.requireFit(circuit.source(), logic);
      goals.add(
          Goal.within(
              Specification.exact(logic),
              ErrorBudget.ofRate(logic.inputCount(), options.errorRate())));
    }
    List<Generated> all = generator.generateWithin(goals, run.workers(), budget);
    return run.workers()
        .map(all.size(), i -> new Generation(circuits.get(i), goals.get(i), all.get(i), run));
  }

  @Override
  public Circuit circuit() {
    return circuit;
  }

  @Override
  public Check check() {
    return check;
  }

  @Override
  public double errorRate() {
    return errorRate;
  }

  @Override
  public int mergedGateCount() {
    return generated.mergedGateCount();
  }

  @Override
  public boolean inputWon() {
    return generated.inputWon();
  }

  @Override
  public List<Generated.Choice> choices() {
    return generated.choices();
  }
}
