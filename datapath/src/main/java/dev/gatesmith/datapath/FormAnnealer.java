package dev.gatesmith.datapath;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.datapath.algebra.UnsignedSums;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Anneals over the choices of a {@link FormSpace}. Each form is lowered and priced whole, since
 * what an adder costs depends on whether its sum is shared or merges into a tree.
 */
final class FormAnnealer {
  /** The gates that the moves of one run may lower in all, and the most moves. */
  private static final int GATE_WORK = 600_000;

  private static final int MAX_MOVES = 400;

  /** At first, a move that costs this share more is taken with a probability of 1/e. */
  private static final double TEMPERATURE = 0.03;

  /**
   * A form with its predicted cost.
   *
   * @param plain as it was extracted
   * @param written the same, or its {@link UnsignedSums}
   */
  record Candidate(WordDesign plain, WordDesign written, CostModel.Lowered lowered, double cost) {}

  /** A priced choice, with the classes in it that have other nodes. */
  private static final class State {
    final int[] choice;
    final boolean unsigned;
    final int[] classes;
    final Candidate candidate;

    State(int[] choice, boolean unsigned, int[] classes, Candidate candidate) {
      this.choice = choice;
      this.unsigned = unsigned;
      this.classes = classes;
      this.candidate = candidate;
    }
  }

  private final FormSpace space;
  private final ToDoubleFunction<CostModel.Lowered> cost;
  private final Random random;

  /** The best forms met, one for each cost. */
  private final TreeMap<Double, Candidate> best = new TreeMap<>();

  private final int kept;

  FormAnnealer(FormSpace space, ToDoubleFunction<CostModel.Lowered> cost, int kept, Random random) {
    this.space = space;
    this.cost = cost;
    this.kept = kept;
    this.random = random;
  }

  /** The cheapest forms that were met, the best first. */
  List<Candidate> run(Budget budget) {
    var starts = new ArrayList<State>();
    for (int[] choice : space.starts()) {
      for (boolean unsigned : new boolean[] {false, true}) {
        if (budget.remains()) {
          price(choice, unsigned).ifPresent(starts::add);
        }
      }
    }
    starts.stream()
        .min(Comparator.comparingDouble(state -> state.candidate.cost))
        .ifPresent(start -> anneal(start, budget));
    return List.copyOf(best.values());
  }

  private void anneal(State start, Budget budget) {
    State current = start;
    int moves = Math.min(MAX_MOVES, GATE_WORK / (1 + start.candidate.lowered.logic.gateCount()));
    for (int move = 0; move < moves && current.classes.length > 0 && budget.remains(); move++) {
      int[] choice = current.choice.clone();
      int eclass = current.classes[random.nextInt(current.classes.length)];
      int[] nodes = space.alternatives(eclass);
      choice[eclass] = nodes[random.nextInt(nodes.length)];
      if (choice[eclass] != current.choice[eclass]) {
        double temperature = TEMPERATURE * (moves - move) / moves;
        double allowed =
            current.candidate.cost * (1 - temperature * StrictMath.log(1 - random.nextDouble()));
        current =
            price(choice, current.unsigned)
                .filter(next -> next.candidate.cost <= allowed)
                .orElse(current);
      }
    }
  }

  private Optional<State> price(int[] choice, boolean unsigned) {
    var used = new BitSet();
    Optional<WordDesign> plain = space.build(choice, used);
    Optional<WordDesign> written = unsigned ? plain.flatMap(FormAnnealer::withUnsignedSums) : plain;
    return written.map(
        design -> {
          var lowered = new CostModel.Lowered(design);
          var candidate =
              new Candidate(plain.orElseThrow(), design, lowered, cost.applyAsDouble(lowered));
          best.putIfAbsent(candidate.cost, candidate);
          if (best.size() > kept) {
            best.pollLastEntry();
          }
          int[] open =
              used.stream().filter(eclass -> space.alternatives(eclass).length > 1).toArray();
          return new State(choice, unsigned, open, candidate);
        });
  }

  private static Optional<WordDesign> withUnsignedSums(WordDesign design) {
    try {
      return Optional.of(UnsignedSums.of(design));
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }
}
