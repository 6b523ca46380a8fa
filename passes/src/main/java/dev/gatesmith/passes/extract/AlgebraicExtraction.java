package dev.gatesmith.passes.extract;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Collapses a graph into sums of products over cuts, extracts their common divisors with {@link
 * FastExtract}, and factors the rest. It finds sharing that saves gates only when many change at
 * once, such as one decoder for a row of multiplexers. The result may be larger and deeper than the
 * source, so it serves as a new start for the other passes.
 *
 * <pre>{@code
 * Pass pass = new AlgebraicExtraction(AlgebraicExtraction.Options.random(seed));
 * Aig start = pass.apply(graph, Budget.unlimited());
 * }</pre>
 */
public final class AlgebraicExtraction implements Pass {
  /**
   * How the graph is collapsed.
   *
   * @param maxLeaves inputs of a cut
   * @param keepXors leaves XORs as they are: sums of products lose the sharing inside adders
   * @param seed varies the cuts and the order of equally good divisors
   */
  public record Options(int maxLeaves, boolean keepXors, long seed) {
    public Options {
      Ranges.require("maxLeaves", maxLeaves, 2, TruthTables.WORD_VARIABLES);
    }

    public static Options random(long seed) {
      var random = new SplittableRandom(seed);
      return new Options(random.nextInt(3, 7), random.nextBoolean(), random.nextLong());
    }
  }

  private static final int MAX_CUTS = 8;
  private static final int CUT_COST = 1 << 12;
  private static final int[][] NO_CUBES = {};

  private final Options options;

  public AlgebraicExtraction(Options options) {
    this.options = options;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    var run = new Run(source, options);
    if (!run.chooseCuts(budget) || !run.collapse(budget)) {
      return source;
    }
    FastExtract.extract(run.covers, run.random, budget);
    return run.build(budget);
  }

  private static final class Run {
    private final Aig source;
    private final SplittableRandom random;
    private final CutEnumerator cuts;

    /** Area flow: the cost of the cuts in a node's fanin cone, each divided among its fanouts. */
    private final long[] areaFlows;

    private final List<int[][]> covers;
    private final boolean[] needed;

    /** Nodes whose cover is of their negation. */
    private final boolean[] negated;

    /** Gates that stay one AND of their fanins, and that no cut crosses. */
    private final boolean[] fixed;

    Run(Aig source, Options options) {
      this.source = source;
      random = new SplittableRandom(options.seed());
      areaFlows = new long[source.nodeCount()];
      cuts =
          new CutEnumerator(
              new CutEnumerator.Options(options.maxLeaves(), MAX_CUTS, true), this::areaFlow);
      covers = new ArrayList<>(Collections.nCopies(source.nodeCount(), NO_CUBES));
      needed = new boolean[source.nodeCount()];
      negated = new boolean[source.nodeCount()];
      fixed = new boolean[source.nodeCount()];
      for (int gate = source.firstGate(); gate < fixed.length && options.keepXors(); gate++) {
        fixIfXor(gate);
      }
    }

    private void fixIfXor(int gate) {
      int left = Literal.node(source.fanin0(gate));
      int right = Literal.node(source.fanin1(gate));
      if (source.isGate(left)
          && Literal.isNegated(source.fanin0(gate) & source.fanin1(gate))
          && source.fanin0(left) == Literal.not(source.fanin0(right))
          && source.fanin1(left) == Literal.not(source.fanin1(right))) {
        fixed[gate] = true;
        fixed[left] = true;
        fixed[right] = true;
      }
    }

    boolean chooseCuts(Budget budget) {
      int[] references = source.referenceCounts();
      for (int gate = source.firstGate(); gate < references.length; gate++) {
        if (!budget.remains()) {
          return false;
        }
        if (fixed[gate]) {
          continue;
        }
        cuts.enumerate(gate, source.fanin0(gate), source.fanin1(gate));
        double flow = CUT_COST * (1 + random.nextDouble());
        for (int i = 0; i < cuts.size(cuts.firstCut(gate)); i++) {
          flow += (double) areaFlows[cuts.leaf(cuts.firstCut(gate), i)];
        }
        areaFlows[gate] = (long) Math.min(flow / references[gate], 1e15);
      }
      return true;
    }

    private long areaFlow(int[] leaves, int from, int size) {
      long flow = size;
      for (int i = from; i < from + size; i++) {
        flow += areaFlows[leaves[i]];
      }
      return flow;
    }

    boolean collapse(Budget budget) {
      for (int i = 0; i < source.outputCount(); i++) {
        needed[Literal.node(source.output(i))] = true;
      }
      for (int gate = source.nodeCount() - 1; source.isGate(gate); gate--) {
        if (needed[gate]) {
          if (!budget.remains()) {
            return false;
          }
          int[][] cubes =
              fixed[gate]
                  ? new int[][] {{source.fanin0(gate), source.fanin1(gate)}}
                  : cubes(gate, cuts.firstCut(gate));
          covers.set(gate, cubes);
          for (int fanin : fanins(cubes)) {
            needed[fanin] = true;
          }
        }
      }
      return true;
    }

    private int[][] cubes(int gate, int cut) {
      int size = cuts.size(cut);
      Cover plain = Isop.cover(new long[] {cuts.function(cut)}, size);
      Cover inverse = Isop.cover(new long[] {~cuts.function(cut)}, size);
      negated[gate] =
          inverse.literalCount() + inverse.cubeCount() < plain.literalCount() + plain.cubeCount();
      Cover cover = negated[gate] ? inverse : plain;
      int[][] cubes = new int[cover.cubeCount()][];
      int[] literals = new int[size];
      for (int cube = 0; cube < cubes.length; cube++) {
        int count = 0;
        for (int variable = 0; variable < size; variable++) {
          boolean isNegated = cover.requires(cube, variable, false);
          if (isNegated || cover.requires(cube, variable, true)) {
            literals[count++] = Literal.of(cuts.leaf(cut, variable), isNegated);
          }
        }
        cubes[cube] = Arrays.copyOf(literals, count);
      }
      return cubes;
    }

    Aig build(Budget budget) {
      var builder = new AigBuilder(source.inputCount(), source.gateCount());
      int[] copies = new int[covers.size()];
      Arrays.setAll(copies, node -> source.isGate(node) ? Literal.NONE : Literal.of(node));
      for (int gate = source.firstGate(); gate < source.nodeCount(); gate++) {
        if (needed[gate]) {
          if (!budget.remains()) {
            return source;
          }
          copies[gate] = Literal.negateIf(factor(gate, builder, copies), negated[gate]);
        }
      }
      for (int i = 0; i < source.outputCount(); i++) {
        builder.addOutput(Literal.translate(source.output(i), copies));
      }
      return builder.build();
    }

    /** Recurses only into divisors, which nest no deeper than one cut's cover has literals. */
    private int factor(int node, AigBuilder builder, int[] copies) {
      int[][] cubes = covers.get(node);
      int[] fanins = fanins(cubes);
      var cover = new Cover(fanins.length);
      for (int[] cube : cubes) {
        int added = cover.addCube();
        for (int literal : cube) {
          int variable = Arrays.binarySearch(fanins, Literal.node(literal));
          cover.require(added, variable, !Literal.isNegated(literal));
        }
      }
      int[] leaves = new int[fanins.length];
      for (int i = 0; i < fanins.length; i++) {
        if (copies[fanins[i]] == Literal.NONE) {
          copies[fanins[i]] = factor(fanins[i], builder, copies);
        }
        leaves[i] = copies[fanins[i]];
      }
      return Factoring.build(cover, builder, leaves);
    }

    /** The nodes that a cover reads, in rising order. */
    private static int[] fanins(int[][] cubes) {
      int[] nodes = {};
      for (int[] cube : cubes) {
        for (int literal : cube) {
          if (Arrays.binarySearch(nodes, Literal.node(literal)) < 0) {
            nodes = Arrays.copyOf(nodes, nodes.length + 1);
            nodes[nodes.length - 1] = Literal.node(literal);
            Arrays.sort(nodes);
          }
        }
      }
      return nodes;
    }
  }
}
