package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import io.jenetics.Genotype;
import io.jenetics.IntegerChromosome;
import io.jenetics.IntegerGene;
import io.jenetics.Mutator;
import io.jenetics.Phenotype;
import io.jenetics.SinglePointCrossover;
import io.jenetics.TournamentSelector;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.ext.moea.NSGA2Selector;
import io.jenetics.ext.moea.Vec;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The binding of "Evolving Component Library for Approximate High Level Synthesis", by Jenetics'
 * NSGA-II. A gene is one operator's component, and the objectives are the gates and the error.
 */
final class GeneticBinding {
  private static final int POPULATION = 80;
  private static final double CROSSOVER_RATE = 0.5;
  private static final double MUTATED_GENES = 1.5;

  /** A gene takes one of this many values, spread over its operator's ladder. */
  private static final int ALLELES = 256;

  /** Past this error, designs compete by how far past it they are, and lose to all within it. */
  private static final double GREATEST_ERROR = 1.5;

  private static final double INFEASIBLE = 1e9;
  private static final long WORK_PER_GENERATION = 2 * Work.MILLISECOND;

  private final DesignSpace space;
  private final List<Impact> impacts;
  private final Random random;

  GeneticBinding(DesignSpace space, List<Impact> impacts, long seed) {
    this.space = space;
    this.impacts = impacts;
    random = new Random(seed);
  }

  void run(WorkQuota quota) {
    RandomRegistry.using(random, same -> evolve(quota));
  }

  private void evolve(WorkQuota quota) {
    Genotype<IntegerGene> exact = encode(new int[impacts.size()]);
    Engine<IntegerGene, Vec<double[]>> engine =
        Engine.builder((Genotype<IntegerGene> genes) -> objectives(genes, quota), exact)
            .populationSize(POPULATION)
            .offspringFraction(0.5)
            .offspringSelector(new TournamentSelector<>(2))
            .survivorsSelector(NSGA2Selector.ofVec())
            .alterers(
                new SinglePointCrossover<>(impacts.size() > 1 ? CROSSOVER_RATE : 0),
                new Mutator<>(Math.min(1, MUTATED_GENES / impacts.size())))
            .maximalPhenotypeAge(Long.MAX_VALUE)
            .minimizing()
            .executor(Runnable::run)
            .build();
    var first = new ArrayList<Phenotype<IntegerGene, Vec<double[]>>>();
    first.add(Phenotype.of(encode(BindingSearch.bestBinding(space)), 1));
    while (first.size() < POPULATION) {
      first.add(Phenotype.of(encode(LearnedClimbing.randomBinding(impacts, random)), 1));
    }
    EvolutionStart<IntegerGene, Vec<double[]>> start = EvolutionStart.of(ISeq.of(first), 1);
    while (quota.remains()) {
      EvolutionResult<IntegerGene, Vec<double[]>> generation = engine.evolve(start);
      quota.spend(WORK_PER_GENERATION);
      start = generation.next();
    }
  }

  private Vec<double[]> objectives(Genotype<IntegerGene> genes, WorkQuota quota) {
    if (!quota.remains()) {
      return Vec.of(Double.MAX_VALUE, Double.MAX_VALUE);
    }
    Design design = space.evaluate(decode(genes), quota);
    double excess = Math.max(0, space.error(design) - GREATEST_ERROR) + space.excessDepth(design);
    return excess > 0
        ? Vec.of(INFEASIBLE + excess, INFEASIBLE + excess)
        : Vec.of((double) design.gates(), space.error(design));
  }

  /** One chromosome's genes share a range, so each is a position along its operator's ladder. */
  private Genotype<IntegerGene> encode(int[] binding) {
    var genes = new IntegerGene[binding.length];
    for (int operator = 0; operator < genes.length; operator++) {
      Impact impact = impacts.get(operator);
      double position = (impact.stepOf(binding[operator]) + 0.5) / impact.ladder().size();
      genes[operator] = IntegerGene.of((int) (ALLELES * position), 0, ALLELES);
    }
    return Genotype.of(IntegerChromosome.of(genes));
  }

  private int[] decode(Genotype<IntegerGene> genes) {
    return IntStream.range(0, impacts.size())
        .map(
            operator -> {
              List<Integer> ladder = impacts.get(operator).ladder();
              int step = genes.chromosome().get(operator).intValue() * ladder.size() / ALLELES;
              return ladder.get(Math.min(step, ladder.size() - 1));
            })
        .toArray();
  }
}
