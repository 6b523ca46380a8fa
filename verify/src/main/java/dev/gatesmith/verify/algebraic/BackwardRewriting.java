package dev.gatesmith.verify.algebraic;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.algebraic.AdderBlocks.Block;
import dev.gatesmith.verify.algebraic.AdderBlocks.Definition;
import dev.gatesmith.verify.algebraic.Remainder.Monomial;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Proves that a graph's outputs are a polynomial of its inputs, modulo two to the power of their
 * number. It starts from their weighted sum less the polynomial, and replaces each node by its
 * definition, from the outputs back. The claim holds if nothing remains.
 *
 * <p>Every step keeps the remainder's function, so the heuristics decide only whether it stays
 * small: the next block is one that makes it grow least, and a variable stands for its node's
 * complement where that takes fewer monomials.
 */
final class BackwardRewriting {
  /** A full adder turns two monomials into three and a constant, and is taken at once. */
  private static final int HARMLESS_GROWTH = 2;

  /** The limits on size and work. A 16-bit Booth multiplier takes 400 additions for each node. */
  private static final int MOST_MONOMIALS_PER_NODE = 8;

  private static final int MOST_ADDITIONS_PER_NODE = 1000;

  private final Aig graph;
  private final List<Block> blocks;
  private final Remainder remainder;
  private final boolean[] isComplemented;

  /** By node: the place of its block, or -1 if it has none. */
  private final int[] blockOf;

  /** By block: how often the blocks that are still to be rewritten read its outputs. */
  private final int[] readers;

  /** The blocks without such readers. */
  private final TreeSet<Integer> ready = new TreeSet<>();

  /** By block: the growth when it was last tried. */
  private final int[] lastGrowth;

  private BackwardRewriting(Aig graph) {
    this.graph = graph;
    blocks = AdderBlocks.of(graph);
    remainder = new Remainder(graph.nodeCount(), graph.outputCount());
    isComplemented = new boolean[graph.nodeCount()];
    blockOf = new int[graph.nodeCount()];
    readers = new int[blocks.size()];
    lastGrowth = new int[blocks.size()];
    Arrays.fill(blockOf, -1);
    for (int block = 0; block < blocks.size(); block++) {
      for (Definition output : blocks.get(block).outputs()) {
        blockOf[output.node()] = block;
      }
    }
    blocks.stream()
        .flatMap(block -> block.leaves().stream())
        .filter(graph::isGate)
        .forEach(leaf -> readers[blockOf[leaf]]++);
    IntStream.range(0, readers.length).filter(block -> readers[block] == 0).forEach(ready::add);
  }

  /** The answer is unknown if the remainder grows too large, or the budget ends. */
  static Answer compare(Aig graph, BitPolynomial claim, Budget budget) {
    var rewriting = new BackwardRewriting(graph);
    rewriting.start(claim);
    return rewriting.run(budget);
  }

  private void start(BitPolynomial claim) {
    for (int bit = 0; bit < graph.outputCount(); bit++) {
      int literal = graph.output(bit);
      BigInteger weight = BigInteger.ONE.shiftLeft(bit);
      if (Literal.isNegated(literal)) {
        remainder.add(Monomial.of(), weight);
      }
      if (Literal.node(literal) > 0) {
        remainder.add(
            Monomial.of(Literal.node(literal)),
            Literal.isNegated(literal) ? weight.negate() : weight);
      }
    }
    remainder.add(Monomial.of(), claim.constant().negate());
    for (BitPolynomial.Term term : claim.terms()) {
      int first = Literal.node(graph.input(term.first()));
      int second = Literal.node(graph.input(term.second()));
      remainder.add(Monomial.of(first, second), term.weight().negate());
    }
    remainder.commit();
  }

  private Answer run(Budget budget) {
    while (!ready.isEmpty()) {
      if (!budget.remains()
          || remainder.size() > (long) MOST_MONOMIALS_PER_NODE * graph.nodeCount()
          || remainder.additions() > (long) MOST_ADDITIONS_PER_NODE * graph.nodeCount()) {
        return Answer.UNKNOWN;
      }
      int block = rewriteBestBlock();
      ready.remove(block);
      for (int leaf : blocks.get(block).leaves()) {
        if (graph.isGate(leaf)) {
          choosePhase(leaf);
          if (--readers[blockOf[leaf]] == 0) {
            ready.add(blockOf[leaf]);
          }
        }
      }
    }
    return remainder.size() == 0 ? Answer.EQUAL : Answer.DIFFERENT;
  }

  private int rewriteBestBlock() {
    var candidates = new ArrayList<>(ready);
    candidates.sort(Comparator.comparingInt(block -> lastGrowth[block]));
    int before = remainder.size();
    int best = candidates.get(0);
    for (int block : candidates) {
      rewrite(block);
      lastGrowth[block] = remainder.size() - before;
      if (lastGrowth[block] <= HARMLESS_GROWTH) {
        remainder.commit();
        return block;
      }
      remainder.rollBack();
      best = lastGrowth[block] < lastGrowth[best] ? block : best;
    }
    rewrite(best);
    remainder.commit();
    return best;
  }

  private void rewrite(int block) {
    for (Definition output : blocks.get(block).outputs()) {
      remainder.substitute(output.node(), polynomialOf(output));
    }
  }

  private void choosePhase(int node) {
    if (remainder.occurrences(node) > 1) {
      int before = remainder.size();
      remainder.substitute(
          node, Map.of(Monomial.of(), BigInteger.ONE, Monomial.of(node), BigInteger.ONE.negate()));
      if (remainder.size() < before) {
        isComplemented[node] = !isComplemented[node];
        remainder.commit();
      } else {
        remainder.rollBack();
      }
    }
  }

  /** The Möbius transform of the truth table, with each variable in its present phase. */
  private Map<Monomial, BigInteger> polynomialOf(Definition definition) {
    List<Integer> leaves = definition.leaves();
    int complemented = 0;
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      complemented |= isComplemented[leaves.get(leaf)] ? 1 << leaf : 0;
    }
    int table = isComplemented[definition.node()] ? ~definition.table() : definition.table();
    int[] coefficients = new int[1 << leaves.size()];
    for (int row = 0; row < coefficients.length; row++) {
      coefficients[row] = (table >> (row ^ complemented)) & 1;
    }
    for (int bit = 1; bit < coefficients.length; bit *= 2) {
      for (int row = 0; row < coefficients.length; row++) {
        coefficients[row] -= (row & bit) != 0 ? coefficients[row ^ bit] : 0;
      }
    }
    var polynomial = new HashMap<Monomial, BigInteger>();
    for (int row = 0; row < coefficients.length; row++) {
      int subset = row;
      if (coefficients[row] != 0) {
        IntStream factors = IntStream.range(0, leaves.size()).filter(i -> (subset >> i & 1) != 0);
        polynomial.put(
            Monomial.of(factors.map(leaves::get).toArray()), BigInteger.valueOf(coefficients[row]));
      }
    }
    return polynomial;
  }
}
