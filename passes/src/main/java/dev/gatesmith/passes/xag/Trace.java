package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.circuit.xag.XagBuilder;
import dev.gatesmith.egraph.Analysis;
import dev.gatesmith.egraph.EGraph;
import dev.gatesmith.egraph.Extraction;
import dev.gatesmith.egraph.Extractor;
import dev.gatesmith.egraph.Operator;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An e-graph of XOR-AND logic, which is built like any graph of literals. Each class holds the
 * polarity of its function that is false when all inputs are. So a function and its complement
 * share a class, NOT needs no node, and De Morgan's laws need no rule.
 */
final class Trace implements AndGates {
  /** The gates that are false when both fanins are. */
  private enum Gate implements Operator {
    FALSE,
    INPUT,
    XOR,
    AND,
    AND_NOT,
    OR;

    @Override
    public boolean isCommutative() {
      return this != AND_NOT;
    }

    boolean multiplies() {
      return this == AND || this == AND_NOT || this == OR;
    }
  }

  /** Simulates 64 patterns, which catches most unsound unions at once. */
  private static final class Signatures implements Analysis<Long> {
    @Override
    public Long make(EGraph<Long> graph, int node) {
      long a = graph.arity(node) == 0 ? 0 : graph.fact(graph.child(node, 0));
      long b = graph.arity(node) == 0 ? 0 : graph.fact(graph.child(node, 1));
      return switch ((Gate) graph.operator(node)) {
        case FALSE -> 0L;
        case INPUT -> new SplittableRandom(graph.payload(node)).nextLong();
        case XOR -> a ^ b;
        case AND -> a & b;
        case AND_NOT -> a & ~b;
        case OR -> a | b;
      };
    }

    @Override
    public Long merge(Long a, Long b) {
      if (!a.equals(b)) {
        throw new IllegalStateException("two different functions were united");
      }
      return a;
    }
  }

  /** A graph that was put in. */
  static final class Form {
    /** What each of its nodes is in the trace. */
    final int[] literals;

    /** The e-nodes that it consists of. */
    final int[] nodes;

    Form(int[] literals, int[] nodes) {
      this.literals = literals;
      this.nodes = nodes;
    }
  }

  private final EGraph<Long> graph = new EGraph<>(new Signatures());
  private final int[] inputs;

  /** The e-nodes that were made or found since the last form began. */
  private final IntList touched = new IntList();

  private int[] outputs = {};

  Trace(int inputCount) {
    graph.add(Gate.FALSE, 0);
    inputs = new int[inputCount];
    Arrays.setAll(inputs, input -> Literal.of(graph.add(Gate.INPUT, input)));
  }

  int size() {
    return graph.size();
  }

  /** Adds a graph, which must be equivalent to all earlier ones. */
  Form add(Xag form) {
    touched.clear();
    for (int node = 0; node <= inputs.length; node++) {
      touched.add(node);
    }
    int[] literals = form.copyTo(this, inputs);
    int[] earlier = outputs;
    outputs = form.outputsIn(literals);
    for (int index = 0; index < earlier.length; index++) {
      unite(earlier[index], outputs[index]);
    }
    return new Form(literals, touched.toArray());
  }

  /** Records that two literals have the same function. */
  void unite(int a, int b) {
    if (Literal.isNegated(a) != Literal.isNegated(b)) {
      throw new IllegalStateException("two functions that differ at all zeros were united");
    }
    graph.union(Literal.node(a), Literal.node(b));
  }

  @Override
  public int and(int a, int b) {
    int low = Math.min(canonical(a), canonical(b));
    int high = Math.max(canonical(a), canonical(b));
    if (Literal.isTrivialAnd(low, high)) {
      return Literal.trivialAnd(low, high);
    } else if (Literal.isNegated(a) == Literal.isNegated(b)) {
      return Literal.isNegated(a) ? Literal.not(gate(Gate.OR, a, b)) : gate(Gate.AND, a, b);
    }
    return Literal.isNegated(b) ? gate(Gate.AND_NOT, a, b) : gate(Gate.AND_NOT, b, a);
  }

  @Override
  public int xor(int a, int b) {
    int low = Literal.of(Literal.node(Math.min(canonical(a), canonical(b))));
    int high = Literal.of(Literal.node(Math.max(canonical(a), canonical(b))));
    int plain = low == high ? Literal.FALSE : low == Literal.FALSE ? high : gate(Gate.XOR, a, b);
    return Literal.negateIf(plain, Literal.isNegated(a ^ b));
  }

  /** Prices an AND at a level and 1, plus up to {@code noise}, which varies the choice on a tie. */
  Extractor extractor(double xorCost, double noise, SplittableRandom random) {
    return new Extractor(
        graph,
        Arrays.stream(outputs).map(Literal::node).toArray(),
        node ->
            multiplies(node)
                ? 1 + noise * random.nextDouble()
                : graph.operator(node) == Gate.XOR ? xorCost : 0,
        node -> multiplies(node) ? 1 : 0);
  }

  Xag toXag(Extraction extraction) {
    var builder = new XagBuilder(inputs.length);
    int[] built = new int[graph.size()];
    for (int node : extraction.nodes()) {
      int a = graph.arity(node) == 0 ? 0 : built[graph.child(node, 0)];
      int b = graph.arity(node) == 0 ? 0 : built[graph.child(node, 1)];
      built[graph.find(node)] =
          switch ((Gate) graph.operator(node)) {
            case FALSE -> Literal.FALSE;
            case INPUT -> inputs[(int) graph.payload(node)];
            case XOR -> builder.xor(a, b);
            case AND -> builder.and(a, b);
            case AND_NOT -> builder.and(a, Literal.not(b));
            case OR -> builder.or(a, b);
          };
    }
    return builder.build(
        Arrays.stream(outputs)
            .map(output -> built[graph.find(Literal.node(output))] ^ (output & 1))
            .toArray());
  }

  private boolean multiplies(int node) {
    return ((Gate) graph.operator(node)).multiplies();
  }

  private int gate(Gate gate, int a, int b) {
    touched.add(graph.add(gate, 0, Literal.node(a), Literal.node(b)));
    return Literal.of(touched.last());
  }

  /** The same literal for all members of a class, and the usual ones for the constants. */
  private int canonical(int literal) {
    int eclass = graph.find(Literal.node(literal));
    return Literal.of(eclass == graph.find(0) ? 0 : eclass, Literal.isNegated(literal));
  }
}
