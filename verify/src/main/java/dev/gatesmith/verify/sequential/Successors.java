package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.PlaneNumbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Simulates every input in each of a list of states, 64 transitions at a time. With k inputs,
 * transition number t applies minterm {@code t mod 2^k} in the state at position {@code t / 2^k}.
 */
final class Successors {
  private final TransitionSystem system;
  private final int[] inputs;
  private final Simulation simulation;
  private final PlaneNumbers transposer = new PlaneNumbers();
  private final long[] planes = new long[Long.SIZE];
  private final long[] costs = new long[Long.SIZE];

  /** By word of the state, and then by transition. */
  private final long[][] nextStates;

  /** For a system whose outputs are a cost of at most 64 bits, in two's complement. */
  Successors(TransitionSystem system) {
    this.system = system;
    inputs = system.usedInputs();
    simulation = new Simulation(system.logic(), 1);
    nextStates =
        new long[Math.max(1, (system.latchCount() + Long.SIZE - 1) / Long.SIZE)][Long.SIZE];
  }

  int inputCount() {
    return inputs.length;
  }

  int stateWords() {
    return nextStates.length;
  }

  /** What 64 transitions take, with looking their states up, in nanoseconds. */
  long work() {
    return 2L * system.logic().nodeCount() + 1500L * stateWords();
  }

  /**
   * Simulates the transitions from {@code first}, a multiple of 64, but none from {@code end} on.
   *
   * @param stateAt gives the number in the table of the state at a position
   */
  void simulate(long first, long end, StateTable table, IntUnaryOperator stateAt) {
    var minterms = new Patterns.All(inputs.length);
    for (int i = 0; i < inputs.length; i++) {
      simulation.setInput(inputs[i], 0, minterms.word(i, first / Long.SIZE));
    }
    int lanesPerState = (int) Math.min(Long.SIZE, minterms.count());
    for (int word = 0; word < stateWords(); word++) {
      Arrays.fill(planes, 0);
      for (int lane = 0; lane < Long.SIZE && first + lane < end; lane += lanesPerState) {
        long lanes = -1L >>> (Long.SIZE - lanesPerState) << lane;
        int state = stateAt.applyAsInt((int) ((first + lane) >> inputs.length));
        for (long ones = table.word(state, word); ones != 0; ones &= ones - 1) {
          planes[Long.numberOfTrailingZeros(ones)] |= lanes;
        }
      }
      for (int bit = 0; bit < latchesIn(word); bit++) {
        simulation.setInput(system.inputCount() + Long.SIZE * word + bit, 0, planes[bit]);
      }
    }
    simulation.run();
    for (int word = 0; word < stateWords() && latchesIn(word) > 0; word++) {
      read(Long.SIZE * word, latchesIn(word), nextStates[word]);
    }
    read(system.latchCount(), system.outputCount(), costs);
  }

  long cost(int lane) {
    int unused = Long.SIZE - system.outputCount();
    return costs[lane] << unused >> unused;
  }

  void copyNextState(int lane, long[] state) {
    for (int word = 0; word < state.length; word++) {
      state[word] = nextStates[word][lane];
    }
  }

  /** The system's inputs that are true in a minterm. */
  BitSet inputsOf(int minterm) {
    var values = new BitSet();
    for (int i = 0; i < inputs.length; i++) {
      values.set(inputs[i], (minterm >> i & 1) != 0);
    }
    return values;
  }

  private int latchesIn(int word) {
    return Math.min(Long.SIZE, system.latchCount() - Long.SIZE * word);
  }

  private void read(int firstOutput, int count, long[] numbers) {
    for (int bit = 0; bit < count; bit++) {
      planes[bit] = simulation.word(system.logic().output(firstOutput + bit), 0);
    }
    transposer.readExactly(planes, count, numbers);
  }
}
