package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/** The truth tables of numbered nodes, which can be looked up by function in either polarity. */
public final class NodeTables {
  private final int words;
  private final long[] tables;
  private final long[] hashes;

  /** Starts with a graph's nodes, and has room for {@code capacity} in all. */
  NodeTables(Aig graph, int capacity) {
    var simulation = Simulation.exhaustive(graph);
    words = simulation.words();
    tables = Arrays.copyOf(simulation.values(), capacity * words);
    hashes = new long[capacity];
    for (int node = 0; node < graph.nodeCount(); node++) {
      hashes[node] = hash(node);
    }
  }

  public static NodeTables of(Aig graph) {
    return new NodeTables(graph, graph.nodeCount());
  }

  /** The same function with no two nodes equal or complementary; the earlier of two stays. */
  public static Aig mergeEqualNodes(Aig graph) {
    NodeTables tables = of(graph);
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] copy = new int[graph.nodeCount()];
    System.arraycopy(builder.inputs(), 0, copy, 1, graph.inputCount());
    for (int gate = graph.firstGate(); gate < copy.length; gate++) {
      int twin = tables.find(tables, gate, gate);
      copy[gate] =
          twin != Literal.NONE
              ? Literal.translate(twin, copy)
              : builder.and(
                  Literal.translate(graph.fanin0(gate), copy),
                  Literal.translate(graph.fanin1(gate), copy));
    }
    for (int output = 0; output < graph.outputCount(); output++) {
      builder.addOutput(Literal.translate(graph.output(output), copy));
    }
    return builder.build();
  }

  public long word(int literal, int word) {
    return tables[Literal.node(literal) * words + word] ^ Literal.negationMask(literal);
  }

  /** The number of patterns of a set at which a node is true. */
  public int countTrue(int node, long[] set) {
    int count = 0;
    for (int word = 0; word < set.length; word++) {
      count += Long.bitCount(set[word] & tables[node * words + word]);
    }
    return count;
  }

  /** Whether the AND of two literals is false on all patterns of a set. */
  public boolean isAndFalseOn(long[] set, int a, int b) {
    for (int word = 0; word < set.length; word++) {
      if ((set[word] & word(a, word) & word(b, word)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether setting an input to 1 takes a literal from 0 to 1 at some pattern. */
  public boolean risesWith(int literal, int input) {
    long negation = Literal.negationMask(literal);
    int offset = Literal.node(literal) * words;
    for (int word = 0; word < words; word++) {
      long flipped = TruthTables.flipped(tables, offset, word, input) ^ negation;
      if ((word(literal, word) & ~flipped & TruthTables.variable(input, word)) != 0) {
        return true;
      }
    }
    return false;
  }

  void setAnd(int node, int a, int b) {
    Simulation.and(tables, words, node, a, b);
    hashes[node] = hash(node);
  }

  /** The first literal below node {@code end} that equals a node of {@code other}, or none. */
  public int find(NodeTables other, int otherNode, int end) {
    for (int node = 0; node < end; node++) {
      if (hashes[node] == other.hashes[otherNode]) {
        int literal = Literal.of(node, phase(node) != other.phase(otherNode));
        if (equalsNode(literal, other, otherNode)) {
          return literal;
        }
      }
    }
    return Literal.NONE;
  }

  private boolean equalsNode(int literal, NodeTables other, int otherNode) {
    for (int word = 0; word < words; word++) {
      if (word(literal, word) != other.tables[otherNode * words + word]) {
        return false;
      }
    }
    return true;
  }

  /** All ones if the node is true at minterm 0. XOR with it normalizes the table's polarity. */
  private long phase(int node) {
    return -(tables[node * words] & 1);
  }

  private long hash(int node) {
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = TruthTables.mix(hash, tables[node * words + word] ^ phase(node));
    }
    return hash;
  }
}
