package dev.gatesmith.approx.estimation;

import dev.gatesmith.approx.problem.Anchor;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.TailMethod;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Word;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The patterns that one chain anneals on, with the exact circuit's outputs. The last words may hold
 * witnesses: corner patterns and SAT counterexamples, which test the worst-case bounds and count
 * towards no mean. Under an {@link Anchor}, the witnesses have that circuit's outputs instead.
 */
public final class Sample {
  private static final int PATTERNS_PER_WITNESS = 8;
  private static final int SIMULATED_WORDS = 8;
  private static final int CLIMBED_WORDS = 8;

  public final long[][] inputs;
  public final long[][] exactOutputs;

  /** The patterns that count towards the means. */
  public final long[] counted;

  final int firstWitnessWord;

  private final Aig exact;
  private final Aig witnessed;
  private final Plan plan;
  private final SplittableRandom random;
  private final CornerPatterns corners;
  private int witnessCount;

  public Sample(Aig exact, Plan plan, SplittableRandom random) {
    this.exact = exact;
    witnessed = plan.anchor.map(Anchor::graph).orElse(exact);
    this.plan = plan;
    this.random = random;
    corners = new CornerPatterns(random);
    inputs = new long[exact.inputCount()][plan.searchWords];
    exactOutputs = new long[plan.requirements.layout().compared()][plan.searchWords];
    counted = new long[plan.searchWords];
    firstWitnessWord = plan.searchWords - plan.witnessWords;
    for (int word = firstWitnessWord; word < plan.searchWords; word++) {
      corners.draw(inputs, word);
    }
    if (plan.witnessWords > 0 && !plan.canEnumerate) {
      // A full-range sample counts the wraps, so they need not be forbidden.
      boolean seeksWraps = plan.tail != TailMethod.FULL_RANGE;
      List<Word> numbers = plan.requirements.layout().words();
      corners.climb(
          witnessed,
          numbers,
          inputs,
          plan.searchWords - CLIMBED_WORDS,
          plan.searchWords,
          seeksWraps);
    }
    draw();
  }

  /** Whether drawing again would give the same patterns. */
  public boolean isWhole() {
    return plan.searchPool.isPresent() && plan.searchPool.get().words() <= firstWitnessWord;
  }

  /** Draws the counted patterns anew, against overfitting. Returns the work. */
  public long draw() {
    Patterns patterns =
        plan.searchPool.isPresent()
            ? plan.searchPool.get()
            : new Patterns.Uniform((long) Long.SIZE * firstWitnessWord, random.nextLong());
    long first = random.nextLong(Math.max(0, patterns.words() - firstWitnessWord) + 1);
    for (int word = 0; word < firstWitnessWord; word++) {
      counted[word] = patterns.mask(first + word);
    }
    for (int input = 0; input < inputs.length; input++) {
      for (int word = 0; word < firstWitnessWord; word++) {
        inputs[input][word] = patterns.word(input, first + word);
      }
    }
    simulate(exact, 0, firstWitnessWord);
    simulate(witnessed, firstWitnessWord, plan.searchWords);
    return plan.searchWords * (exact.nodeCount() / 2 + 2L * inputs.length);
  }

  /**
   * Adds a counterexample and a few of its neighbours, in place of the oldest. Three quarters of
   * the corner patterns always stay.
   */
  public void addWitness(BitSet values) {
    int place = witnessCount++ * PATTERNS_PER_WITNESS % (Long.SIZE * plan.witnessWords / 4);
    int word = firstWitnessWord + place / Long.SIZE;
    long own = 1L << place;
    long group = ((1L << PATTERNS_PER_WITNESS) - 1) << place;
    for (int input = 0; input < inputs.length; input++) {
      long changed = corners.sparse(3) & ~own;
      long bits = values.get(input) ? ~changed : changed;
      inputs[input][word] = (inputs[input][word] & ~group) | (bits & group);
    }
    simulate(witnessed, word, word + 1);
  }

  private void simulate(Aig graph, int from, int to) {
    var simulation = new Simulation(graph, Math.min(SIMULATED_WORDS, to - from));
    for (int start = from; start < to; start += simulation.words()) {
      int words = Math.min(simulation.words(), to - start);
      for (int input = 0; input < inputs.length; input++) {
        for (int word = 0; word < words; word++) {
          simulation.setInput(input, word, inputs[input][start + word]);
        }
      }
      simulation.run();
      for (int output = 0; output < exactOutputs.length; output++) {
        for (int word = 0; word < words; word++) {
          exactOutputs[output][start + word] = simulation.word(graph.output(output), word);
        }
      }
    }
  }
}
