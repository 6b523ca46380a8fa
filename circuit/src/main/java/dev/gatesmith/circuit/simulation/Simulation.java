package dev.gatesmith.circuit.simulation;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;

/**
 * The value of every node of a graph on 64 patterns a word.
 *
 * <pre>{@code
 * var simulation = new Simulation(graph, 1);
 * for (int input = 0; input < graph.inputCount(); input++) {
 *   simulation.setInput(input, 0, random.nextLong());
 * }
 * simulation.run();
 * long firstOutput = simulation.word(graph.output(0), 0);
 * }</pre>
 */
public final class Simulation {
  private final Aig graph;
  private final int words;
  private final long[] values;

  public Simulation(Aig graph, int words) {
    this.graph = graph;
    this.words = words;
    values = new long[Math.multiplyExact(graph.nodeCount(), words)];
  }

  /** Every node's truth table over the graph's inputs. */
  public static Simulation exhaustive(Aig graph) {
    var simulation = new Simulation(graph, TruthTables.words(graph.inputCount()));
    simulation.runMinterms(0);
    return simulation;
  }

  /** Writes the AND of two literals to a node, in values laid out {@code words} to a node. */
  public static void and(long[] values, int words, int node, int a, int b) {
    int to = node * words;
    int fromA = Literal.node(a) * words;
    int fromB = Literal.node(b) * words;
    long negateA = Literal.negationMask(a);
    long negateB = Literal.negationMask(b);
    for (int word = 0; word < words; word++) {
      values[to + word] = (values[fromA + word] ^ negateA) & (values[fromB + word] ^ negateB);
    }
  }

  public int words() {
    return words;
  }

  /** The backing array, not a copy: word {@code w} of a node is at {@code node * words() + w}. */
  public long[] values() {
    return values;
  }

  public long word(int literal, int word) {
    return values[Literal.node(literal) * words + word] ^ Literal.negationMask(literal);
  }

  public void setInput(int input, int word, long patterns) {
    values[(input + 1) * words + word] = patterns;
  }

  public void run() {
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      and(values, words, gate, graph.fanin0(gate), graph.fanin1(gate));
    }
  }

  /** Runs the part of the truth table that starts at {@code firstWord}. */
  public void runMinterms(int firstWord) {
    for (int input = 0; input < graph.inputCount(); input++) {
      for (int word = 0; word < words; word++) {
        setInput(input, word, TruthTables.variable(input, firstWord + word));
      }
    }
    run();
  }
}
