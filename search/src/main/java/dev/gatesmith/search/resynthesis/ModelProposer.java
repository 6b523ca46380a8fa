package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.Sampler;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A batch of the model's samples for a window. */
record ModelProposer(Policy policy, WindowDescriber describer) implements WindowProposer {
  /** On ISCAS-85 windows about half of these are distinct. */
  private static final int SAMPLES = 6;

  private static final long WORK_PER_OBSERVATION = 7 * Work.MICROSECOND;
  private static final int PARAMETERS_PER_MICROSECOND = 12_000;

  /** Encoding a source costs about as much as this many steps. */
  private static final int STEPS_PER_ENCODING = 4;

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.TRANSFORMER;
  }

  @Override
  public Limits limits() {
    Limits largest = WindowDescriber.LARGEST;
    int inputs = Math.min(largest.maxInputs(), policy.tokenizer().maxInputs());
    return new Limits(inputs, largest.maxOutputs(), largest.minGates(), largest.maxGates());
  }

  @Override
  public Proposals propose(Problem problem, long seed, Budget budget) {
    Aig logic = problem.logic();
    if (!WindowDescriber.suits(logic, policy)) {
      return new Proposals(List.of(), 0);
    }
    SourceCircuit source = describer.source(problem.window(), logic, policy.tokenizer());
    Sampler.Samples samples = Sampler.sample(policy, source, SAMPLES, new SplittableRandom(seed));
    var structures = new ArrayList<>(samples.circuits());
    // Merging equal nodes and finishing slots without a choice are no gains of the model's.
    structures.removeIf(each -> samples.decodedSteps() == 0 || source.graph().equals(each));
    return new Proposals(
        structures, workPerStep(policy) * (samples.decodedSteps() + STEPS_PER_ENCODING));
  }

  static long workPerEncoding(Policy policy) {
    return STEPS_PER_ENCODING * workPerStep(policy);
  }

  private static long workPerStep(Policy policy) {
    return WORK_PER_OBSERVATION
        + policy.parameterCount() * Work.MICROSECOND / PARAMETERS_PER_MICROSECOND;
  }
}
